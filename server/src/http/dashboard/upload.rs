//! The files of a `multipart/form-data` body.

use std::time::Duration;

use axum::extract::{FromRequest, Request};
use axum::http::header;
use multer::{Constraints, Multipart, SizeLimit};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::http::extract::header_text;
use crate::store::JobFile;

const MOST_MEBIBYTES: u64 = 32;
const MOST_FILES: usize = 2_000;
const LONGEST_NAME: usize = 100;
const TIMEOUT: Duration = Duration::from_mins(5);

/// At least one, in the order of their names.
pub(in crate::http) struct Upload(pub Vec<JobFile>);

fn too_large() -> Refusal {
    Refusal::new(
        ErrorCode::TooLarge,
        format!("an upload may have {MOST_MEBIBYTES} MiB, in {MOST_FILES} files"),
    )
}

fn refusal(error: multer::Error) -> Refusal {
    match error {
        multer::Error::StreamSizeExceeded { .. } => too_large(),
        error => Refusal::malformed(format!("the body is not a multipart/form-data upload: {error}")),
    }
}

impl<S: Send + Sync> FromRequest<S> for Upload {
    type Rejection = Refusal;

    async fn from_request(request: Request, _: &S) -> Result<Upload, Refusal> {
        let boundary =
            multer::parse_boundary(header_text(request.headers(), header::CONTENT_TYPE)).map_err(refusal)?;
        let limit = Constraints::new().size_limit(SizeLimit::new().whole_stream(MOST_MEBIBYTES << 20));
        let parts = Multipart::with_constraints(request.into_body().into_data_stream(), boundary, limit);
        let read = tokio::time::timeout(TIMEOUT, read_files(parts)).await;
        let mut files =
            read.map_err(|_| Refusal::malformed("the upload did not arrive within five minutes"))??;
        if files.is_empty() {
            return Err(Refusal::malformed("the upload has no file"));
        }
        files.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Upload(files))
    }
}

async fn read_files(mut parts: Multipart<'_>) -> Result<Vec<JobFile>, Refusal> {
    let mut files = Vec::new();
    while let Some(part) = parts.next_field().await.map_err(refusal)? {
        if files.len() == MOST_FILES {
            return Err(too_large());
        }
        let name = part.file_name().or(part.name()).unwrap_or("file");
        let name = name.chars().filter(|letter| !letter.is_control()).take(LONGEST_NAME).collect();
        files.push(JobFile { name, content: part.bytes().await.map_err(refusal)?.into() });
    }
    Ok(files)
}
