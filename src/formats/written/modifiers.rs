//! The words around the name of a food, by what they do to its meaning.

use super::vocabulary::ACTIONS;
use super::words::{Token, WordSet, joined};
use crate::model::Amount;

/// Words for size, state, quality and packing, which leave a food what it is.
static HARMLESS: WordSet = WordSet::new(
    "a an the of or and about approx approximately around roughly plus x each per some any few little
    bit lot lots couple several more extra additional another other half quarter third dozen one two
    three four five six seven eight nine ten twelve optional your my favorite favourite preferred
    choice to up at least total t tb scant heaping heaped level rounded generous good great best high
    quality top premium fine finest nice decent real pure natural all_natural organic free_range
    pasture_raised grass_fed cage_free wild_caught farm local homemade home_made store_bought
    shop_bought storebought ready_made ready_rolled ready prepared leftover regular standard normal
    ordinary classic traditional original plain simple basic authentic large larger medium med small
    smaller big lg sm jumbo giant huge mini miniature tiny baby petite size sized thumb bite thick
    thin long short wide fat_free low_fat full_fat reduced_fat non_fat nonfat lowfat part_skim lean
    low_sodium reduced_sodium less_sodium lower_sodium low_salt reduced_salt no_salt salt_free added
    sodium_free sugar_free no_sugar low_moisture lite light mild sharp mature aged young strong rich
    fresh frozen thawed defrosted raw uncooked cooked precooked pre dry dried canned tinned jarred
    bottled boxed bagged ripe overripe unripe very super firm soft crisp crispy crunchy crusty creamy
    smooth chunky runny stale day_old old cold cool chilled ice_cold iced warm lukewarm tepid hot
    boiling room_temperature room_temp room temperature whole boneless skinless bone_in skin_on
    shell_on tail_on seedless stoneless unpeeled unsalted salted unsweetened sweetened unflavored
    unflavoured unbleached bleached unrefined refined unwaxed unseasoned unsulphured unsulfured
    unbaked untoasted filtered distilled tap virgin cold_pressed packed loose coarse flaky ground
    cracked freshly well just thick_cut center_cut no_boil oven_ready quick_cooking instant mixed
    assorted neutral fat new heavy tender juicy plump flat round square spicy smoked golden dark
    deli style fashioned stone_ground high_quality container containers carton cartons tub tubs
    pouch tube punnet punnets pot loaf loaves bar bars ball balls bulb bulbs ear ears rib ribs strip
    strips link links cube cubes chunk chunks wedge wedges squares leaf leaves fillet fillets
    squeeze drizzle sprinkle sprinkling dollop glug grind grinds grating spoon spoons spoonful
    spoonfuls glass glasses mug shot shots part parts portion portions serving servings batch recipe
    bundle roll log stem stems mm in count ct quantity amount unit units use like fine_grain coarse_grain active
    bubbly brick thumbs enough as required but hard_boiled soft_boiled pan_fried air_dried",
);

/// Words for a variety. They are harmless where the kitchen has no name that includes them.
static VARIETIES: WordSet = WordSet::new(
    "red green yellow white black brown orange purple pink blonde sweet tart wild italian french
    greek spanish mexican japanese chinese korean thai indian english american swiss asian
    european turkish persian irish dutch german mediterranean kosher sea table heirloom garden
    cooking baking eating all_purpose waxy floury starchy granulated powdered flaked slivered
    rolled sparkling still double single blended process dutch_process semi short_grain long_grain
    medium_grain wholemeal wholegrain whole_grain whole_wheat wholewheat multigrain
    whole_milk",
);

/// Words that make a food another food.
static CHANGING: WordSet = WordSet::new(
    "vegan vegetarian veggie plant based free non nondairy dairy gluten gf meatless eggless
    flourless mock faux fake imitation substitute substitutes replacement replacer alternative
    keto paleo carb impossible beyond quorn violife daiya miyokos tofurky gardein oatly alpro
    flavored flavoured flavor flavour stuffed filled coated covered breaded battered candied
    pickled infused no not without",
);

/// Words after a food that name a piece of it.
static PIECES: WordSet = WordSet::new(
    "leaf leaves sprig sprigs stalk stalks stem stems stick sticks rib ribs clove cloves head heads
    bulb bulbs floret florets spear spears piece pieces chunk chunks cube cubes slice slices wedge
    wedges half halves quarters strip strips ring rings round rounds fillet fillets filet filets
    steak steaks cutlet cutlets loin meat flesh kernel kernels pod pods thread threads strand strands
    sheet sheets shavings shreds crumbles segments block bar bars ball balls loaf rasher rashers root
    tips tops  matchsticks batons ribbons curls twist fronds bunch can cans tin jar packet
    package crystals granules coins portions parts squares links blend tails tubes garnish",
);

/// Words after a food that start a note about it.
static NOTE_OPENERS: WordSet = WordSet::new(
    "for to plus or and such as like at in into with without from of about approx approximately
    around if optional preferably ideally divided see note notes i we you use eg e per each that
    which when on more any either whatever not no but only very well room softened cold warm
    fresh frozen whole boneless skinless skin bone large medium small ripe dry raw packed extra
    unsalted lukewarm hot a an the needed weight washed is are will can should approx taste",
);

pub(super) fn is_adverb(token: &Token) -> bool {
    token.key.len() > 4 && token.key.ends_with("ly") && !token.is("jelly belly chilly curly")
}

pub(super) fn is_piece(token: &Token) -> bool {
    PIECES.has(&token.key)
}

pub(super) fn is_changing(token: &Token) -> bool {
    CHANGING.has(&token.key)
}

pub(super) fn opens_note(token: &Token) -> bool {
    !token.is_word()
        || NOTE_OPENERS.has(&token.key)
        || is_adverb(token)
        || (ACTIONS.done(&token.key).is_some() && !is_changing(token))
}

/// For each token, whether it is in `set` alone or with a neighbour.
fn within(set: &WordSet, tokens: &[Token]) -> Vec<bool> {
    let mut marks: Vec<bool> = tokens.iter().map(|token| set.has(&token.key)).collect();
    for (place, pair) in tokens.windows(2).enumerate() {
        if set.has(&joined(pair)) {
            marks[place..place + 2].fill(true);
        }
    }
    marks
}

/// For each token, whether it only gives an amount, a size or a state.
pub(super) fn harmless(tokens: &[Token]) -> Vec<bool> {
    let mut marks = within(&HARMLESS, tokens);
    for (mark, token) in marks.iter_mut().zip(tokens) {
        *mark |= !token.is_word()
            || token.key.len() == 1
            || token.is("fl fluid")
            || Amount::unit_called(&token.key).is_some()
            || is_adverb(token)
            || (ACTIONS.done(&token.key).is_some() && !is_changing(token));
    }
    marks
}

/// For each token, whether it names a variety.
pub(super) fn varieties(tokens: &[Token]) -> Vec<bool> {
    within(&VARIETIES, tokens)
}
