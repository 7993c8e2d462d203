//! A zip or a tar on disk, with or without gzip around it.
#![no_main]

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use yomi_fuzz::GOMOKU;
use yomi_protocol::records::Reader;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::write_corpus("archives", seeds()), |bytes: &[u8]| {
    // Few changes to packed bytes survive gzip's checksum, so each input is also packed here.
    for content in [bytes.to_vec(), gzip(bytes)] {
        let mut file = tempfile::NamedTempFile::new().expect("there is a temporary folder");
        file.write_all(&content).expect("there is room in it");
        let mut reader = Reader::any(&[file.path()], None);
        assert!(reader.by_ref().count() > 0, "a file gets a result or a refusal");
        let (read, known) = reader.progress();
        assert_eq!(read, known);
    }
});

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}

fn seeds() -> [Vec<u8>; 2] {
    let game = GOMOKU.write().into_bytes();
    let (mut zip, mut tar) = (ZipWriter::new(Cursor::new(Vec::new())), tar::Builder::new(Vec::new()));
    for (name, bytes, method) in [
        ("a.psq", game.clone(), CompressionMethod::Deflated),
        ("in\\Thumbs.db", Vec::new(), CompressionMethod::Stored),
        (&"long/".repeat(25)[..124], gzip(&game), CompressionMethod::Stored),
    ] {
        zip.start_file(name, SimpleFileOptions::default().compression_method(method))
            .expect("the name is new");
        zip.write_all(&bytes).expect("memory takes any bytes");
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        tar.append_data(&mut header, name, &bytes[..]).expect("memory takes any bytes");
    }
    [zip.finish().expect("the zip is whole").into_inner(), tar.into_inner().expect("the tar is whole")]
}
