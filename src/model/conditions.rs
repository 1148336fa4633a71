//! How hot and how long an action is.

/// A temperature in whole degrees. Two are equal when they round to the same degree Celsius.
#[derive(Debug, Clone, Copy, Eq)]
pub enum Temperature {
    /// Degrees Celsius.
    Celsius(i32),
    /// Degrees Fahrenheit.
    Fahrenheit(i32),
}

impl Temperature {
    /// The nearest degree Celsius.
    pub fn celsius(self) -> i32 {
        match self {
            Self::Celsius(degrees) => degrees,
            Self::Fahrenheit(degrees) => ((f64::from(degrees) - 32.0) / 1.8).round() as i32,
        }
    }
}

impl PartialEq for Temperature {
    fn eq(&self, other: &Self) -> bool {
        self.celsius() == other.celsius()
    }
}

/// How hot and how long.
///
/// ```
/// use mirepoix::model::Conditions;
///
/// let (plain, conditions) = Conditions::split("Bake for ¾ hour at 356 °F");
/// assert_eq!((plain.as_str(), conditions), ("bake", Conditions::split("bake at 180C for 45min").1));
/// assert_eq!(conditions.to_string(), "at 356F for 45 min");
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conditions {
    /// The temperature.
    pub temperature: Option<Temperature>,
    /// The shortest and the longest time, in seconds. They are equal unless a range is given.
    pub seconds: Option<(u32, u32)>,
}

impl Conditions {
    /// Whether neither a time nor a temperature is given.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
