//! Each part of the page, used in Chromium. With `UPDATE_MANUAL=1`, they renew the manual's pictures.

use super::Play;
use super::browser::{Browser, DOWN, ENTER, ESCAPE, LEFT, PAGE_DOWN, RIGHT, TAB};
use crate::command::folder::Folder;
use serde_json::json;
use std::path::Path;

const INPUT_MARKS: &str = "#input-card .backdrop";
const SPEC_MARKS: &str = "#spec-card .backdrop";
const CHOSEN_ROW: &str = "#rows [aria-selected=true]";

/// The browser comes first, so that it is closed first.
fn open(folder: &Folder, arguments: &str) -> (Browser, Play) {
    let play = Play::start(folder, arguments);
    (Browser::open(&play.address), play)
}

fn photograph(browser: &Browser, name: &str) {
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
        std::fs::write(docs.join(name), browser.screenshot()).unwrap();
    }
}

fn replace(browser: &Browser, selector: &str, text: &str) {
    browser.paste(selector, text);
    browser.settle();
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn tokens_rules_and_the_automaton() {
    let opened = open(&Folder::with_spec(""), "");
    let browser = &opened.0;
    assert_eq!(browser.texts(&format!("{INPUT_MARKS} .unmatched")), ["$"]);
    assert_eq!(browser.texts("#token-8"), [r#"1:19|STRING|8|"\\\""  escaped="\"""#]);
    browser.says("#why tr", "loses the tie");

    browser.click("#token-29");
    assert_eq!(browser.texts(&format!("{INPUT_MARKS} .chosen")), ["10"]);
    assert_eq!(browser.texts(&format!("{INPUT_MARKS} .ahead")), [".."]);
    browser.says(&format!("{SPEC_MARKS} .chosen"), "{DIGIT}+");
    browser.says("#why", "a longer match, by rule 3");
    photograph(browser, "play.png");

    browser.click("#why button");
    browser.says("#story", "starts in state 0");
    browser.press("#forward", &ENTER.repeat(3));
    browser.says("#story", "where no rule matches");
    assert_eq!(browser.texts("#tape .read"), ["1", "0", "."]);
    assert_eq!(browser.texts("#picture .edge.current"), ["\".\""]);
    assert_eq!(browser.texts("#picture .edge.taken").len(), 3);
    browser.click("#enlarge");
    browser.prefer_dark();
    photograph(browser, "play-automaton.png");
    browser.press("#picture", RIGHT);
    browser.says("#story", "The token is \"10\", by rule 3");
    browser.press("#picture", RIGHT);
    assert_eq!(browser.texts(&format!("{INPUT_MARKS} .chosen")), [".."]);
    browser.click("#back");
    browser.says("#story", "The token is \"10\"");
    browser.click("#enlarge");

    browser.click("#tab-stages");
    browser.says("#subject", "rule 3");
    browser.press("#pattern", "(a|b)*abb");
    browser.says("#stage-list tr", "1|a|{1,2,3}");
    browser.click("#construction [value=thompson]");
    browser.says("#stage-list", "5 become 4");
    assert_eq!(browser.texts("#stage-list svg").len(), 3);
    browser.click("#tab-rust");
    browser.says("#code", "Token::Number(yytext)");

    browser.click("#tab-tokens");
    browser.click("#rule-2");
    assert_eq!(
        browser.texts(&format!("{INPUT_MARKS} .of-rule")),
        ["letter", "größe", "pages", "price"]
    );
    assert_eq!(browser.texts("#rows tbody tr").len(), 4);
    browser.click("#summary button");
    assert_eq!(browser.texts("#rows tbody tr"), ["4:13|INITIAL|none|\"$\""]);
    browser.click("#all-rules");
    browser.says("#page", "of 46");
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn typing_problems_and_switches() {
    let opened = open(&Folder::with_spec(""), "");
    let browser = &opened.0;
    browser.click("#example [value='3']");
    assert_eq!(browser.texts(&format!("{SPEC_MARKS} .warning"))[0], "\"while\"");
    browser.click("#problems li:last-child .example");
    assert_eq!(browser.texts("#rows tbody tr"), ["1:1|INITIAL|none|\"A\""]);
    browser.click("#problems .link");
    assert_eq!(browser.value("$('#spec').value.substr($('#spec').selectionStart, 7)"), "\"while\"");

    replace(browser, "#spec", "%x X\n%%\na 1\n<X>a 2\n\\r\\n 3\n");
    replace(browser, "#input", "ab\n");
    browser.press("#spec", "[b");
    browser.says("#problems", "error");
    browser.says("#rows tr", "1|\"a\"");
    browser.press("#spec", "] if f() { yy.begin(X) }");
    browser.says("#rows tr", "4|\"b\"");
    browser.says("#summary", "rule 4 may change the condition");
    browser.click("#crlf");
    browser.says("#rows tr", r#"3|"\r\n""#);
    browser.click("#start :last-child");
    browser.says("#rows tr", "1:1|X|2|");

    browser.click("#example [value='4']");
    browser.says("#rows tr", "COMMENT|7|\" count it \"");
    browser.click("#flex");
    browser.says("#problems", "error");

    let markup = "<img src=x onerror=alert(1)></svg><b>&amp;";
    replace(browser, "#spec", &format!("%%\n\"{markup}\" 1\n\"{markup}\" 2\n.+ f(\"{markup}\")\n"));
    replace(browser, "#input", markup);
    browser.says("#problems", markup);
    browser.says("#rows td", markup);
    for view in ["automaton", "stages", "rust"] {
        browser.click(&format!("#tab-{view}"));
    }
    browser.says("#picture .edge", "<");
    browser.says("#code", markup);
    assert_eq!(browser.texts("img, td b"), [""; 0]);
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn files_are_reloaded_and_no_edit_is_lost() {
    let folder = Folder::with_spec("%%\na 1\n");
    folder.write("in", "ab");
    let opened = open(&folder, "x.l in");
    let browser = &opened.0;
    let holds_page = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))";
    assert_eq!(browser.value(holds_page), false);
    folder.write("x.l", "%%\nab 1\n");
    browser.wait_for("$('#page').textContent === '1–1 of 1'");

    browser.press("#spec", "mine 2");
    assert_eq!(browser.value(holds_page), true);
    folder.write("x.l", "%%\ntheirs 1\n");
    folder.write("in", "new");
    browser.wait_for("$('#notice-spec-file') !== null && $('#input').value === 'new'");
    assert_eq!(browser.value("$('#spec').value"), "%%\nab 1\nmine 2");
    browser.click("#notice-spec-file button");
    assert_eq!(browser.value("$('#spec').value"), "%%\ntheirs 1\n");
    assert_eq!(browser.value(holds_page), true);
    browser.click("#notice-spec-displaced button");
    browser.says("#spec-file", "x.l, edited");
    assert_eq!(folder.read("x.l"), "%%\ntheirs 1\n");

    browser.download_into(&folder.path("downloads"));
    browser.click("#spec-download");
    let saved =
        || std::fs::read(folder.path("downloads/x.l")).is_ok_and(|it| it == b"%%\nab 1\nmine 2");
    assert!((0..2000).any(
        |_| saved() || browser.value("new Promise((it) => setTimeout(it, 30, false))") == true
    ));

    browser.click("#example [value='1']");
    browser.click("#notice-spec-displaced button");
    assert_eq!(browser.value("$('#spec').value"), "%%\nab 1\nmine 2");
    std::fs::remove_file(folder.path("in")).unwrap();
    browser.wait_for("$('#notice-input-unreadable') !== null");
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn the_keyboard_and_a_narrow_dark_window() {
    let opened = open(&Folder::with_spec(""), "");
    let browser = &opened.0;
    let mut stops = Vec::new();
    browser.press("#example", TAB);
    for _ in 0..14 {
        stops.push(browser.value("document.activeElement.id"));
        browser.send(":focus", TAB);
    }
    for id in ["flex", "spec", "start", "input", "tab-tokens", "rules", "later", "rows"] {
        assert!(stops.contains(&json!(id)), "{id} is not among {stops:?}");
    }
    browser.press("#rows", &DOWN.repeat(2));
    browser.says(CHOSEN_ROW, "letter");
    browser.press("#rules", &DOWN.repeat(3));
    browser.press("#rows", DOWN);
    browser.says(CHOSEN_ROW, "3:13|INITIAL|3|\"10\"");
    browser.press("#rows", ESCAPE);
    browser.says("#page", "of 46");
    browser.press("#input", &LEFT.repeat(3));
    browser.says(CHOSEN_ROW, "\"4\"");
    browser.press("#tab-tokens", LEFT);
    browser.says("[role=tab][aria-selected=true]:focus", "Rust");

    let paper = "getComputedStyle(document.body).backgroundColor";
    let light = browser.value(paper);
    browser.prefer_dark();
    assert_ne!(browser.value(paper), light);
    browser.resize(360, 700);
    for view in ["automaton", "stages", "rust", "tokens"] {
        browser.click(&format!("#tab-{view}"));
        let cut =
            "$$('html, .card').filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.id)";
        assert_eq!(browser.value(cut), json!([]), "{view}");
    }
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn large_texts_leave_the_page_working() {
    let folder = Folder::with_spec(include_str!("../../../../examples/c/src/c.l"));
    folder.write("in", "while (x < 10) { x += 0x1F; } /* 100 KB */\n".repeat(2400) + "last");
    let opened = open(&folder, "x.l in");
    let browser = &opened.0;
    browser.press("#rows", PAGE_DOWN);
    browser.says("#page", "51–100 of");
    browser.press("#input", "ing");
    browser.says(CHOSEN_ROW, "2401:1|");
    browser.wait_for(&format!("$('{INPUT_MARKS} .chosen')?.textContent === 'lasting'"));
    assert!(browser.texts(&format!("{INPUT_MARKS} span")).len() < 1000);
    browser.click("#tab-automaton");
    browser.says("#extent", "A dashed one has more edges");

    // The second spec does not wait for the first, which takes long to refuse.
    browser.paste("#spec", "%option max-states=1G\n%%\n[ab]*a[ab]{30} 1\n");
    replace(browser, "#spec", "%%\n(.|\\n)+ 1\n");
    browser.says("#summary", "1 token");
    replace(browser, "#spec", &format!("// {}", "x".repeat(530_000)));
    browser.says("#notice-answer", "larger than the playground's 512 KB");
    replace(browser, "#spec", "%%\n.+|\\n 1\n");
    browser.says("#summary", "4,801 tokens");
    assert_eq!(browser.texts("#notice-answer"), [""; 0]);
}
