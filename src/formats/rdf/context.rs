//! The one remote JSON-LD context that recipes commonly name: schema.org's. It is never fetched.
//!
//! The two lists are the properties to which schema.org's own context gives a type: those whose
//! range in its vocabulary has URL or Date, and not Text.

use std::error::Error;

use oxigraph::io::{JsonLdProfileSet, LoadedDocument, RdfFormat};
use serde_json::json;

use crate::vocab::schema;

const ADDRESSES: &str = "\
    acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease \
    beforeMedia benefitsSummaryUrl codeRepository colleague colorSwatch constraintProperty \
    contentUrl correctionsPolicy discussionUrl diseasePreventionInfo diseaseSpreadStatistics \
    diversityPolicy diversityStaffingReport documentation downloadUrl duringMedia embedUrl \
    ethicsPolicy gameLocation gettingTestedInfo hasGS1DigitalLink hasMap \
    hasMolecularFunction healthPlanMarketingUrl image inCodeSet inDefinedTermSet installUrl \
    isBasedOn isBasedOnUrl isInvolvedInBiologicalProcess isLocatedInSubcellularLocation \
    isPartOf labelDetails layoutImage license logo mainEntityOfPage map maps masthead \
    merchantReturnLink missionCoveragePrioritiesPolicy newsUpdatesAndGuidelines \
    noBylinesPolicy originalMediaLink paymentUrl prescribingInfo publicTransportClosuresInfo \
    publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs \
    schoolClosuresInfo screenshot sdLicense season serviceUrl significantLink \
    significantLinks speakable target targetUrl thumbnailUrl tourBookingPage trackingUrl \
    travelBans unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy webFeed";

const DATES: &str = "\
    applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime \
    dateCreated dateDeleted dateIssued dateModified datePosted datePublished dateRead \
    dateVehicleFirstRegistered deathDate dissolutionDate endDate exceptDate \
    expectedArrivalFrom expectedArrivalUntil expires foundingDate guidelineDate lastReviewed \
    legislationDate legislationDateOfApplicability legislationDateVersion merchantReturnDays \
    modelDate observationDate orderDate paymentDueDate previousStartDate priceValidUntil \
    productionDate purchaseDate releaseDate scheduledPaymentDate scheduledTime \
    sdDatePublished startDate uploadDate validFrom validThrough validUntil vehicleModelDate";

/// The context at `url`. Its terms are in `namespace`, or else have the scheme of `url`.
pub(super) fn load(
    url: &str,
    namespace: Option<&str>,
) -> Result<LoadedDocument, Box<dyn Error + Send + Sync>> {
    let host = url.split('/').nth(2).unwrap_or_default();
    if !["schema.org", "www.schema.org"].contains(&host) {
        return Err("remote contexts are never fetched; put the context in the file".into());
    }
    let namespace = namespace.unwrap_or(match url.starts_with("https:") {
        true => schema::NAMESPACE,
        false => schema::HTTP_NAMESPACE,
    });
    let mut terms = json!({"@vocab": namespace, "schema": namespace, "id": "@id", "type": "@type"});
    for (properties, datatype) in [(ADDRESSES, "@id"), (DATES, "Date")] {
        for property in properties.split(' ') {
            terms[property] = json!({"@type": datatype});
        }
    }
    Ok(LoadedDocument {
        url: url.to_owned(),
        content: json!({"@context": terms}).to_string().into_bytes(),
        format: RdfFormat::JsonLd {
            profile: JsonLdProfileSet::empty(),
        },
    })
}
