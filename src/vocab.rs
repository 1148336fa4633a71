//! The IRIs that Mirepoix reads and writes. `ontology/mirepoix.ttl` documents each term of [`rg`].

pub use oxigraph::model::vocab::{rdf, rdfs, xsd};

macro_rules! terms {
    ($namespace:literal: $($constant:ident = $local:literal,)*) => {
        /// The namespace of these terms.
        pub const NAMESPACE: &str = $namespace;
        $(
            #[doc = concat!("<", $namespace, $local, ">")]
            pub const $constant: oxigraph::model::NamedNodeRef<'static> =
                oxigraph::model::NamedNodeRef::new_unchecked(concat!($namespace, $local));
        )*
    };
}

/// The recipe graph vocabulary.
pub mod rg {
    terms! { "https://w3id.org/mirepoix/ns#":
        // Recipes
        RECIPE = "Recipe",
        STEP = "step",
        TYPE = "type",
        INPUT = "input",
        OUTPUT = "output",

        // Types
        COMESTIBLE = "Comestible",
        ACTION = "Action",
        EQUIPMENT = "Equipment",
        GROUP = "Group",
        CREATED_TYPE = "CreatedType",
        UNLINKED_TYPE = "UnlinkedType",
        AS_BOUGHT_FORM = "AsBoughtForm",
        UNEXPLAINED = "unexplained",
        FOOD = "food",
        CONTAINS = "contains",
        MAY_CONTAIN = "mayContain",
        MAY_BE = "mayBe",
        VARIES_IN = "variesIn",
        VERSION_OF = "versionOf",
        FREE_OF = "freeOf",
        VAGUE = "Vague",
        PIECE_WEIGHT = "pieceWeight",
        PIECE_UNIT = "pieceUnit",
        DENSITY = "density",
        MEASURED_AS = "measuredAs",
        FACTOR = "factor",
        PARTICIPLE = "participle",
        NEEDS = "needs",

        // Tuples
        TUPLE = "Tuple",
        FORBIDDEN_TUPLE = "ForbiddenTuple",
        INPUT_TYPE = "inputType",
        ACTION_TYPE = "actionType",
        OUTPUT_TYPE = "outputType",
        DECLARED_IN = "declaredIn",

        // Which actions suit which foods
        NEUTRAL_ACTION = "NeutralAction",
        SELECTIVE_ACTION = "SelectiveAction",
        COOKING_ACTION = "CookingAction",
        PIECEWISE = "Piecewise",
        SUITS = "suits",
        CARRIES = "carries",
        UNSUITED_TO = "unsuitedTo",
        COUNTS_OF = "countsOf",
        COUNTS = "counts",

        // Substitutes and diets
        SUBSTITUTE = "Substitute",
        REPLACES = "replaces",
        WITH = "with",
        CONTEXT = "context",
        NOT_IN = "notIn",
        RATIO = "ratio",
        WEIGHT_RATIO = "weightRatio",
        DISTANCE = "distance",
        FILLS = "fills",
        SOLD_AS = "soldAs",
        UP_TO = "upTo",
        UP_TO_UNIT = "upToUnit",
        ALSO = "also",
        INGREDIENT = "ingredient",
        PREPARATION = "preparation",
        BY = "by",
        SECONDS = "seconds",
        MAKES = "makes",
        ALWAYS_HAS = "alwaysHas",
        OFTEN_HAS = "oftenHas",
        DIET = "Diet",
        EXCLUDES = "excludes",
        EXTENDS = "extends",
        ALLOWS = "allows",
        ALLERGEN = "allergen",
        EXPORTED_AS = "exportedAs",

        // Roles
        ROLE = "Role",
        INCIDENTAL_ROLE = "IncidentalRole",
        EXACTING_ROLE = "ExactingRole",
        CUE = "Cue",
        CUE_FOR = "cueFor",
        PLAYS = "plays",
        ENTERS_BY = "entersBy",
        ALONG_WITH = "alongWith",
        MEETS = "meets",
        NEVER_MEETS = "neverMeets",
        LINE_SAYS = "lineSays",
        STEP_SAYS = "stepSays",
        TITLE_SAYS = "titleSays",
        IN_TITLE = "inTitle",
        MOST_GRAMS = "mostGrams",

        // The words and amounts of a written recipe
        TEXT = "text",
        POSITION = "position",
        QUANTITY = "quantity",
        MAX_QUANTITY = "maxQuantity",
        UNIT = "unit",
        SIZE_QUANTITY = "sizeQuantity",
        SIZE_MAX_QUANTITY = "sizeMaxQuantity",
        SIZE_UNIT = "sizeUnit",
        NOTE = "note",
        SECTION = "section",
        USES = "uses",
        OPTIONAL = "optional",
        UNLISTED = "unlisted",
        ALTERNATIVE = "alternative",
        REMARK = "remark",
        DIGEST = "digest",
        IMPORTED_FROM = "importedFrom",

        // Mentions
        MENTION = "mention",
        READ_FROM = "readFrom",
        START = "start",
        WORDS = "words",
        NAMES = "names",
        NAMES_FOOD = "namesFood",
        AMOUNT_MENTION = "AmountMention",
        TIME_MENTION = "TimeMention",
        TEMPERATURE_MENTION = "TemperatureMention",
        DONENESS_MENTION = "DonenessMention",
        VALUE = "value",
        MAX_VALUE = "maxValue",
        VALUE_UNIT = "valueUnit",

        // Corrected links
        LINK = "Link",
        WRITTEN_AS = "writtenAs",
        LINKS_TO = "linksTo",

        // The store's copy of the kitchen
        KITCHEN = "Kitchen",
        RELEASE = "release",
        EDITION = "edition",

        // Derivations
        OPERATION = "operation",
        COST = "cost",
        PRIMARY = "primary",
        SECONDARY = "secondary",
        BINDING = "Binding",
        NODE = "node",
        FROM = "from",
        TO = "to",
        REASON = "reason",
        MEND = "mend",
        MEND_CLASS = "Mend",
        MEND_KIND = "mendKind",

        // Rules for mending
        MEND_RULE = "MendRule",
        OLD_FOOD = "oldFood",
        EXCEPT_OLD = "exceptOld",
        NEW_FOOD = "newFood",
        EXCEPT_NEW = "exceptNew",
        AT_ACTION = "atAction",
        EXCEPT_ACTION = "exceptAction",
        BESIDE = "beside",
        EXCEPT_BESIDE = "exceptBeside",
        PATTERN = "pattern",
        EXCEPT_PATTERN = "exceptPattern",
        WORDING = "wording",
        NEW_ACTION = "newAction",
        NEW_TIME = "newTime",
        LEAST_TIME = "leastTime",
        TIME_FACTOR = "timeFactor",
        LIQUID_FACTOR = "liquidFactor",
        BRINGS = "brings",
        BRINGS_AMOUNT = "bringsAmount",
    }
}

pub(crate) mod owl {
    terms! { "http://www.w3.org/2002/07/owl#":
        CLASS = "Class",
        DEPRECATED = "deprecated",
        EQUIVALENT_CLASS = "equivalentClass",
        IMPORTS = "imports",
        INTERSECTION_OF = "intersectionOf",
        ON_PROPERTY = "onProperty",
        SOME_VALUES_FROM = "someValuesFrom",
    }
}

pub(crate) mod skos {
    terms! { "http://www.w3.org/2004/02/skos/core#":
        PREF_LABEL = "prefLabel",
        ALT_LABEL = "altLabel",
    }
}

pub(crate) mod obo {
    terms! { "http://purl.obolibrary.org/obo/":
        ALTERNATIVE_TERM = "IAO_0000118",
        REPLACED_BY = "IAO_0100001",
        HAS_PART = "BFO_0000051",
        DERIVES_FROM = "RO_0001000",
        HAS_SUBSTANCE_ADDED = "RO_0009001",
        HAS_PRIMARY_SUBSTANCE_ADDED = "RO_0009005",
        HAS_INGREDIENT = "FOODON_00002420",
        HAS_DEFINING_INGREDIENT = "FOODON_00001563",
    }
}

pub(crate) mod obo_in_owl {
    terms! { "http://www.geneontology.org/formats/oboInOwl#":
        SYNONYM = "hasSynonym",
        EXACT_SYNONYM = "hasExactSynonym",
        NARROW_SYNONYM = "hasNarrowSynonym",
    }
}

pub(crate) mod prov {
    terms! { "http://www.w3.org/ns/prov#":
        WAS_DERIVED_FROM = "wasDerivedFrom",
    }
}

pub(crate) mod dct {
    terms! { "http://purl.org/dc/terms/":
        CREATOR = "creator",
        DESCRIPTION = "description",
        LICENSE = "license",
        SOURCE = "source",
    }
}

pub(crate) mod schema {
    /// The namespace that schema.org's JSON-LD context gives the same terms.
    pub const HTTP_NAMESPACE: &str = "http://schema.org/";

    terms! { "https://schema.org/":
        RECIPE_YIELD = "recipeYield",
        PREP_TIME = "prepTime",
        COOK_TIME = "cookTime",
        TOTAL_TIME = "totalTime",
        AUTHOR = "author",
        PERSON = "Person",
        ORGANIZATION = "Organization",
        NAME = "name",
        POSITION = "position",
        URL = "url",
        IMAGE = "image",
        KEYWORDS = "keywords",
        RECIPE_CUISINE = "recipeCuisine",
        SUITABLE_FOR_DIET = "suitableForDiet",
        NUTRITION = "nutrition",
        NUTRITION_INFORMATION = "NutritionInformation",
        DATE_PUBLISHED = "datePublished",
        IN_LANGUAGE = "inLanguage",
    }
}

pub(crate) mod sh {
    terms! { "http://www.w3.org/ns/shacl#":
        VALIDATION_REPORT = "ValidationReport",
        VALIDATION_RESULT = "ValidationResult",
        NODE_SHAPE = "NodeShape",
        CONFORMS = "conforms",
        RESULT = "result",
        FOCUS_NODE = "focusNode",
        VALUE = "value",
        RESULT_MESSAGE = "resultMessage",
        RESULT_SEVERITY = "resultSeverity",
        VIOLATION = "Violation",
        SOURCE_SHAPE = "sourceShape",
        SOURCE_CONSTRAINT_COMPONENT = "sourceConstraintComponent",
        SPARQL_CONSTRAINT_COMPONENT = "SPARQLConstraintComponent",
        MIN_COUNT_CONSTRAINT_COMPONENT = "MinCountConstraintComponent",
        NODE_CONSTRAINT_COMPONENT = "NodeConstraintComponent",
    }
}

/// The namespace of the built-in kitchen. Foods are directly under it; actions, equipment, diets
/// and sample recipes are under `action/`, `equipment/`, `diet/` and `recipe/`.
pub const KITCHEN: &str = "https://w3id.org/mirepoix/kitchen/";

/// The namespace of the IRIs that a store mints: recipes under `recipe/`, types under `type/`.
/// The host is reserved and never resolves.
pub const LOCAL: &str = "https://cookbook.invalid/";

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// The namespace of the shapes in `shapes/recipe.ttl`.
pub const SHAPES: &str = "https://w3id.org/mirepoix/shapes#";

/// The prefixes that queries, names and exports may use without declaring them.
pub const PREFIXES: &[(&str, &str)] = &[
    ("rg", rg::NAMESPACE),
    ("k", KITCHEN),
    ("act", "https://w3id.org/mirepoix/kitchen/action/"),
    ("tool", "https://w3id.org/mirepoix/kitchen/equipment/"),
    ("diet", "https://w3id.org/mirepoix/kitchen/diet/"),
    ("rgs", SHAPES),
    ("rdf", RDF),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("owl", owl::NAMESPACE),
    ("skos", skos::NAMESPACE),
    ("sh", sh::NAMESPACE),
    ("prov", prov::NAMESPACE),
    ("dcterms", dct::NAMESPACE),
    ("schema", schema::NAMESPACE),
    ("obo", obo::NAMESPACE),
    ("oboInOwl", obo_in_owl::NAMESPACE),
];
