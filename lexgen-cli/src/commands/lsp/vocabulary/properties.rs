//! The names that Unicode gives to the classes of `\p{...}`.

const CATEGORIES: &[(&str, &str)] = &[
    ("L", "letter"),
    ("Lu", "uppercase letter"),
    ("Ll", "lowercase letter"),
    ("Lt", "titlecase letter"),
    ("Lm", "modifier letter"),
    ("Lo", "other letter"),
    ("M", "mark"),
    ("Mn", "nonspacing mark"),
    ("Mc", "spacing mark"),
    ("Me", "enclosing mark"),
    ("N", "number"),
    ("Nd", "decimal number"),
    ("Nl", "letter number"),
    ("No", "other number"),
    ("P", "punctuation"),
    ("Pc", "connector punctuation"),
    ("Pd", "dash punctuation"),
    ("Ps", "open punctuation"),
    ("Pe", "close punctuation"),
    ("Pi", "initial punctuation"),
    ("Pf", "final punctuation"),
    ("Po", "other punctuation"),
    ("S", "symbol"),
    ("Sm", "math symbol"),
    ("Sc", "currency symbol"),
    ("Sk", "modifier symbol"),
    ("So", "other symbol"),
    ("Z", "separator"),
    ("Zs", "space separator"),
    ("Zl", "line separator"),
    ("Zp", "paragraph separator"),
    ("C", "other"),
    ("Cc", "control"),
    ("Cf", "format"),
    ("Co", "private use"),
    ("Cn", "unassigned"),
];

const PROPERTIES: &str = "\
    Any ASCII Assigned ASCII_Hex_Digit Alphabetic Bidi_Control Bidi_Mirrored Case_Ignorable Cased \
    Changes_When_Casefolded Changes_When_Casemapped Changes_When_Lowercased \
    Changes_When_Titlecased Changes_When_Uppercased Dash Default_Ignorable_Code_Point Deprecated \
    Diacritic Emoji Emoji_Component Emoji_Modifier Emoji_Modifier_Base Emoji_Presentation \
    Extended_Pictographic Extender Grapheme_Base Grapheme_Extend Grapheme_Link Hex_Digit Hyphen \
    IDS_Binary_Operator IDS_Trinary_Operator IDS_Unary_Operator ID_Compat_Math_Continue \
    ID_Compat_Math_Start ID_Continue ID_Start Ideographic Join_Control Logical_Order_Exception \
    Lowercase Math Modifier_Combining_Mark Noncharacter_Code_Point Pattern_Syntax \
    Pattern_White_Space Prepended_Concatenation_Mark Quotation_Mark Radical Regional_Indicator \
    Sentence_Terminal Soft_Dotted Terminal_Punctuation Unified_Ideograph Uppercase \
    Variation_Selector White_Space XID_Continue XID_Start";

const SCRIPTS: &str = "\
    Adlam Ahom Anatolian_Hieroglyphs Arabic Armenian Avestan Balinese Bamum Bassa_Vah Batak \
    Bengali Bhaiksuki Bopomofo Brahmi Braille Buginese Buhid Canadian_Aboriginal Carian \
    Caucasian_Albanian Chakma Cham Cherokee Chorasmian Common Coptic Cuneiform Cypriot \
    Cypro_Minoan Cyrillic Deseret Devanagari Dives_Akuru Dogra Duployan Egyptian_Hieroglyphs \
    Elbasan Elymaic Ethiopic Garay Georgian Glagolitic Gothic Grantha Greek Gujarati Gunjala_Gondi \
    Gurmukhi Gurung_Khema Han Hangul Hanifi_Rohingya Hanunoo Hatran Hebrew Hiragana \
    Imperial_Aramaic Inherited Inscriptional_Pahlavi Inscriptional_Parthian Javanese Kaithi \
    Kannada Katakana Kawi Kayah_Li Kharoshthi Khitan_Small_Script Khmer Khojki Khudawadi Kirat_Rai \
    Lao Latin Lepcha Limbu Linear_A Linear_B Lisu Lycian Lydian Mahajani Makasar Malayalam Mandaic \
    Manichaean Marchen Masaram_Gondi Medefaidrin Meetei_Mayek Mende_Kikakui Meroitic_Cursive \
    Meroitic_Hieroglyphs Miao Modi Mongolian Mro Multani Myanmar Nabataean Nag_Mundari Nandinagari \
    New_Tai_Lue Newa Nko Nushu Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Ol_Onal Old_Hungarian \
    Old_Italic Old_North_Arabian Old_Permic Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic \
    Old_Uyghur Oriya Osage Osmanya Pahawh_Hmong Palmyrene Pau_Cin_Hau Phags_Pa Phoenician \
    Psalter_Pahlavi Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham SignWriting Sinhala \
    Sogdian Sora_Sompeng Soyombo Sundanese Sunuwar Syloti_Nagri Syriac Tagalog Tagbanwa Tai_Le \
    Tai_Tham Tai_Viet Takri Tamil Tangsa Tangut Telugu Thaana Thai Tibetan Tifinagh Tirhuta Todhri \
    Toto Tulu_Tigalari Ugaritic Vai Vithkuqi Wancho Warang_Citi Yezidi Yi Zanabazar_Square";

/// Each name, and what it is.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let properties = PROPERTIES.split(' ').map(|name| (name, "a property"));
    let scripts = SCRIPTS.split(' ').map(|name| (name, "a script"));
    CATEGORIES.iter().copied().chain(properties).chain(scripts)
}

#[cfg(test)]
mod tests {
    use lexgen_core::internal::pattern::unicode_class;

    #[test]
    fn every_name_is_a_class() {
        for (name, _) in super::all() {
            assert!(
                unicode_class(&format!("\\p{{{name}}}")).is_some_and(|set| !set.is_empty()),
                "{name}"
            );
        }
    }
}
