//! Encodings, layouts, archives and folders.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;
use yomi_engine::riichi::Rules;
use yomi_protocol::records::{self, Format, ReadOptions, Reader};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{FORMATS, games, read, read_one, refusal};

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

fn tar(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

/// The text with other line ends, encodings and spacing.
pub fn saved_otherwise(text: &str) -> Vec<Vec<u8>> {
    let (text, marked) = (text.replace("\r\n", "\n"), format!("\u{feff}{text}"));
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::SHIFT_JIS.encode(&text).0.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        format!("{text}\x1a").into(),
        format!("\n{}", text.replace('\n', " \n \n\t")).into(),
        gzip(text.as_bytes()),
    ]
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
        let mut saved = saved_otherwise(&text);
        saved.push(values.iter().map(|value| format!("{value:#}\n")).collect::<String>().into());
        saved.push(format!("{:#}", Value::from(values)).into());
        for (index, bytes) in saved.into_iter().enumerate() {
            assert!(read(bytes, None).unwrap().record.to_mjai() == game.to_mjai(), "{index}");
        }
    }
}

fn named(names: [&str; 4], format: Format, encoding: &'static encoding_rs::Encoding) -> Vec<u8> {
    let mut game = games::shuffled(Rules::TENHOU, 1);
    game.names.0 = names.map(String::from);
    encoding.encode(&game.write(format)).0.into()
}

#[test]
fn a_code_page_that_cannot_be_told_is_refused_until_it_is_named() {
    for (name, label) in [
        ("Renée", "windows-1252"),
        ("O’Neil", "cp1252"),
        ("van ’t Hof", "latin-1"),
        ("Šimon", "windows-1250"),
        ("Šašo", "windows-1250"),
        ("Žižka", "windows-1250"),
        ("Ирина", "windows-1251"),
        ("东风", "gbk"),
        ("張三", "cp936"),
        ("東風", "big5"),
        ("동풍", "euc-kr"),
        ("ﾀﾅｶ", "shift_jis"),
    ] {
        let encoding =
            encoding_rs::Encoding::for_label(label.replace("cp936", "gbk").replace("n-1", "n1").as_bytes());
        let bytes = named([name, "b", "c", "d"], Format::Mjai, encoding.unwrap());
        let message = refusal(bytes.clone());
        assert!(message.contains("line 1 is not UTF-8") && message.contains("--encoding"), "{message}");

        let options = ReadOptions::default().with_encoding(Some(label.parse().unwrap()));
        let record = records::read_with("game", bytes, options).remove(0).unwrap().record;
        assert_eq!(record.riichi().unwrap().names.0[0], name);
    }
}

#[test]
fn a_code_page_that_leaves_no_doubt_is_read() {
    for (names, format, encoding) in [
        (["山田", "髙橋", "ﾀﾅｶ", "d"], Format::Mjai, encoding_rs::SHIFT_JIS),
        (["佐藤", "b", "c", "d"], Format::Mjai, encoding_rs::SHIFT_JIS),
        (["林", "Aki改", "ﾀﾅｶ", "d"], Format::Tenhou, encoding_rs::SHIFT_JIS),
        (["东风", "b", "c", "d"], Format::Tenhou, encoding_rs::GBK),
        (["山田", "b", "c", "d"], Format::Tenhou, encoding_rs::EUC_JP),
    ] {
        assert_eq!(read_one(named(names, format, encoding)).unwrap().riichi().unwrap().names.0, names);
    }
}

#[test]
fn joined_files_may_each_have_a_byte_order_mark() {
    for format in FORMATS {
        let joined = [1, 2]
            .map(|number| format!("\u{feff}{}", games::shuffled(Rules::TENHOU, number).write(format)))
            .concat();
        for bytes in [joined.encode_utf16().flat_map(u16::to_le_bytes).collect(), joined.into_bytes()] {
            assert_eq!(
                Vec::from_iter(records::read("two", bytes, None).iter().map(Result::is_ok)),
                [true, true]
            );
        }
    }
}

#[test]
fn a_tar_is_read_in_name_order_with_or_without_gzip() {
    let folder = tempfile::tempdir().unwrap();
    let game = games::shuffled(Rules::TENHOU, 1).write(Format::Tenhou);
    let archive = tar(&[("z", game.as_bytes()), ("in/._z", b"clutter"), ("in/y.gz", &gzip(game.as_bytes()))]);
    let packed = gzip(&archive);
    for (name, bytes) in [("a.tar", &archive[..]), ("b.tgz", &packed), ("c.tar", &archive[..2_000])] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    fs::write(folder.path().join("d.tgz"), gzip(&tar(&[("spaces", &vec![b' '; 4 << 20])]))).unwrap();
    let outcomes = outcomes(folder.path());
    assert_eq!(outcomes[..4], ["a.tar/in/y.gz", "a.tar/z", "b.tgz/in/y.gz", "b.tgz/z"]);
    assert!(outcomes[4].starts_with("c.tar: the archive is damaged or cut off"), "{outcomes:?}");
    assert!(outcomes[5].contains("decompression bomb"), "{outcomes:?}");
}

#[test]
fn what_desktops_leave_in_a_zip_is_skipped_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let game = games::shuffled(Rules::TENHOU, 1).write(Format::Tenhou);
    let clutter = ["logs\\", "logs\\Thumbs.db", "logs\\Desktop.ini", "logs\\.DS_Store", "logs/Icon\r"];
    let entries = clutter.map(|name| (name, &b""[..]));
    fs::write(
        folder.path().join("a.zip"),
        zip(&[&entries[..], &[("logs\\1.json", game.as_bytes())]].concat()),
    )
    .unwrap();
    assert_eq!(outcomes(folder.path()), ["a.zip/logs/1.json"]);
}

#[test]
fn a_zip_with_two_entries_of_one_name_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [1, 2].map(|number| games::shuffled(Rules::TENHOU, number).write(Format::Tenhou));
    let mut archive = zip(&[("log.json", first.as_bytes()), ("LOG.json", second.as_bytes())]);
    while let Some(at) = archive.windows(8).position(|name| name == b"LOG.json") {
        archive[at..at + 3].make_ascii_lowercase();
    }
    fs::write(folder.path().join("a.zip"), archive).unwrap();
    let outcomes = outcomes(folder.path());
    assert!(
        matches!(&outcomes[..], [read, told] if read == "a.zip/log.json" && told.contains("the same name"))
    );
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
