//! Encodings, layouts, archives and folders.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;
use yomi_engine::riichi::Rules;
use yomi_protocol::records::{Format, Reader};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{FORMATS, games, read, refusal};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each game's file, or each refusal, with the folder's own path left out.
fn outcomes(folder: &Path) -> Vec<String> {
    let told = Reader::new(&[folder], None)
        .map(|game| game.map_or_else(|refused| refused.to_string(), |game| game.file));
    told.map(|line| line[folder.to_str().unwrap().len() + 1..].replace('\\', "/")).collect()
}

#[test]
fn however_a_file_was_saved_it_reads_the_same() {
    let game = games::shuffled(Rules::TENHOU, 1);
    for text in FORMATS.map(|format| game.write(format)) {
        let values: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
        let marked = format!("\u{feff}{text}");
        let saved: [Vec<u8>; 10] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding_rs::SHIFT_JIS.encode(&text).0.into(),
            text.replace('\n', "\r\n").into(),
            format!("\n{}", text.replace('\n', "\n \n")).into(),
            values.iter().map(|value| format!("{value:#}\n")).collect::<String>().into(),
            format!("{:#}", Value::from(values)).into(),
            gzip(text.as_bytes()),
        ];
        for (index, bytes) in saved.into_iter().enumerate() {
            assert!(read(bytes, None).unwrap().record.to_mjai() == game.to_mjai(), "{index}");
        }
    }
}

#[test]
fn other_code_pages_are_refused_rather_than_garbled() {
    let text = games::shuffled(Rules::TENHOU, 1).write(Format::Mjai);
    for (name, encoding) in [
        ("Renée", encoding_rs::WINDOWS_1252),
        ("Ирина", encoding_rs::WINDOWS_1251),
        ("东风", encoding_rs::GBK),
        ("동풍", encoding_rs::EUC_KR),
    ] {
        let message = refusal(encoding.encode(&text.replace("東風さん", name)).0);
        assert!(message.contains("line 1 is not UTF-8"), "{message}");
    }
}

#[test]
fn names_are_tidied() {
    let mut game = games::shuffled(Rules::TENHOU, 1);
    game.names.0 = [" e\u{301}\u{a0}x ", "\u{1b}[31m\u{202e}red\0", "", &"n".repeat(500)].map(String::from);
    let names = read(game.write(Format::Tenhou), None).unwrap().record.names;
    assert_eq!(names.0, ["é x", "[31mred", "Player 3", &"n".repeat(64)]);
}

#[test]
fn folders_and_archives_are_read_in_name_order_past_bad_files() {
    let folder = tempfile::tempdir().unwrap();
    let [mjai, tenhou] = FORMATS.map(|format| games::shuffled(Rules::TENHOU, 1).write(format));
    let archive = zip(&[
        ("z.json", mjai.as_bytes()),
        ("__MACOSX/._z.json", b"clutter"),
        ("in/y.gz", &gzip(tenhou.as_bytes())),
        ("x.zip", &zip(&[("w", b"")])),
    ]);
    fs::create_dir(folder.path().join("b")).unwrap();
    for (name, bytes) in [
        ("e", format!("{mjai}{}{tenhou}{mjai}", &mjai[..=mjai.find('\n').unwrap()]).as_bytes()),
        ("d.zip", &archive[..archive.len() / 2]),
        ("c.zip", &archive),
        ("b/game.txt", tenhou.as_bytes()),
        ("a.json", b""),
        (".DS_Store", b"clutter"),
    ] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let expected = [
        "a.json: the file is empty",
        "b/game.txt",
        "c.zip/in/y.gz",
        "c.zip/x.zip: an archive within an archive",
        "c.zip/z.json",
        "d.zip: the archive is damaged or cut off",
        "e#1",
        "e#2: hand 0: the record is cut off",
        "e#3",
        "e#4",
    ];
    let outcomes = outcomes(folder.path());
    assert_eq!(outcomes.len(), expected.len(), "{outcomes:#?}");
    for (outcome, expected) in outcomes.iter().zip(expected) {
        assert!(
            outcome == expected || (expected.contains(": ") && outcome.starts_with(expected)),
            "{outcome}"
        );
    }
}

#[test]
fn bombs_and_oversized_files_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let spaces = vec![b' '; 1 << 20];
    let bomb = gzip(&spaces).repeat(4_000);
    fs::write(folder.path().join("a.gz"), &bomb).unwrap();
    fs::write(folder.path().join("b.zip"), zip(&[("1", &spaces), ("2", &spaces)])).unwrap();
    fs::write(folder.path().join("c.zip"), zip(&[("1.gz", &bomb[..bomb.len() / 40])])).unwrap();
    fs::File::create(folder.path().join("d.json")).unwrap().set_len(64 << 20).unwrap();
    let outcomes = outcomes(folder.path());
    let causes = ["too large", "decompression bomb", "decompression bomb", "too large"];
    assert_eq!(outcomes.len(), causes.len(), "{outcomes:#?}");
    assert!(outcomes.iter().zip(causes).all(|(outcome, cause)| outcome.contains(cause)), "{outcomes:#?}");
}
