//! Content negotiation ([RFC 9110, 12.5.1](https://www.rfc-editor.org/rfc/rfc9110#name-accept)).

/// The most ranges of one header that are looked at.
const MOST_RANGES: usize = 64;

/// The media ranges of an `Accept` header, each with its quality in thousandths.
pub(super) struct Accept(Vec<(String, u16)>);

impl Accept {
    /// Reads a header. One that is empty or holds no range accepts anything.
    pub(super) fn parse(header: &str) -> Self {
        let range = |item: &str| {
            let mut parts = item.split(';').map(str::trim);
            let range = parts.next().filter(|range| range.contains('/'))?;
            let quality = parts.find_map(|part| part.strip_prefix(['q', 'Q'])?.strip_prefix('='));
            let quality: f32 = quality.map_or(Some(1.0), |text| text.parse().ok())?;
            let thousandths = (quality.clamp(0.0, 1.0) * 1000.0).round() as u16;
            Some((range.to_ascii_lowercase(), thousandths))
        };
        let mut ranges: Vec<_> = header
            .split(',')
            .filter_map(range)
            .take(MOST_RANGES)
            .collect();
        if ranges.is_empty() {
            ranges.push(("*/*".to_owned(), 1000));
        }
        Self(ranges)
    }

    /// The quality that the most exact range gives a media type, and how exact that is.
    fn rank(&self, media_type: &str) -> Option<(u16, u8)> {
        let exactness = |range: &str| match range.strip_suffix('*') {
            None => (range == media_type).then_some(2),
            Some("*/") => Some(0),
            Some(family) => media_type.starts_with(family).then_some(1),
        };
        let ranges = self.0.iter();
        let (exactness, quality) = ranges
            .filter_map(|(r, q)| Some((exactness(r)?, *q)))
            .max()?;
        (quality > 0).then_some((quality, exactness))
    }

    /// The offer that the client likes best, or of equals the first.
    pub(super) fn choose<'a, T: Copy>(&self, offers: &[(&'a str, T)]) -> Option<(&'a str, T)> {
        let ranked = (offers.iter().rev()).filter_map(|offer| Some((self.rank(offer.0)?, *offer)));
        ranked.max_by_key(|(rank, _)| *rank).map(|(_, offer)| offer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(header: &str) -> Option<&'static str> {
        let offers = [("text/html", ()), ("text/turtle", ()), ("image/png", ())];
        Accept::parse(header).choose(&offers).map(|(name, ())| name)
    }

    #[test]
    fn quality_decides_then_exactness_then_the_order_of_offers() {
        assert_eq!(chosen(""), Some("text/html"));
        assert_eq!(
            chosen("text/html;q=0.5, TEXT/Turtle; q=0.9"),
            Some("text/turtle")
        );
        assert_eq!(chosen("*/*, image/png"), Some("image/png"));
        assert_eq!(chosen("text/*, text/html;q=0"), Some("text/turtle"));
        assert_eq!(chosen("text/html;q=x, image/*;q=.1"), Some("image/png"));
        assert_eq!(chosen("audio/ogg, */*;q=0"), None);
    }
}
