use sysui_core::text::{decode, shorten};

#[test]
fn text_reads_the_same_however_it_was_saved() {
    let clean = "a = \"Küche 厨房\"\nb = 1\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for saved in [
        clean.to_owned(),
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
    ] {
        for bytes in [
            saved.clone().into_bytes(),
            utf16(&saved, u16::to_le_bytes),
            utf16(&saved, u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), clean);
        }
    }
}

#[test]
fn a_legacy_code_page_is_refused_with_its_line() {
    let error = decode(b"a = 1\nb = \"K\xfcche\"").unwrap_err();
    assert_eq!(error.to_string(), "line 2: the byte 0xFC is not UTF-8; save the text as UTF-8");
}

#[test]
fn shortening_counts_characters() {
    assert_eq!([shorten("äöü", 3), shorten("äöüß", 3)], ["äöü", "äö…"]);
}
