//! `/api/openapi.json`: what the routes say of themselves, and what is true of them all.

use std::sync::LazyLock;

use axum::Json;
use axum::http::StatusCode;
use serde_json::{Value, json};
use utoipa::OpenApi;
use utoipa_axum::routes;
use yomi_protocol::api::Problem;

use super::Routes;
use super::cookies::Cookie;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Yomi",
        description = "The HTTP API of a Yomi server. docs/api.md also describes its websockets."
    ),
    components(schemas(Problem))
)]
struct Frame;

static DESCRIPTION: LazyLock<Value> = LazyLock::new(|| {
    let routes = Routes::with_openapi(Frame::openapi()).merge(super::api()).merge(super::probes());
    let mut description = json!(routes.into_openapi());
    description["components"]["securitySchemes"] = json!({
        "bearer": {"type": "http", "scheme": "bearer"},
        "cookie": {"type": "apiKey", "in": "cookie", "name": Cookie::Token.name()},
    });
    description["components"]["responses"]["Problem"] = json!({
        "description": "Why the request changed nothing",
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Problem"}}},
    });
    for (path, item) in entries(&mut description["paths"]) {
        entries(item).for_each(|(method, operation)| complete(method, path, operation));
    }
    description
});

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(describe))
}

/// Describes this API.
#[utoipa::path(get, path = "/api/openapi.json", security(()), responses((status = OK, body = Object)))]
async fn describe() -> Json<&'static Value> {
    Json(&DESCRIPTION)
}

fn complete(method: &str, path: &str, operation: &mut Value) {
    let words: Vec<_> =
        path.split(['/', '{', '}', '.', '-']).filter(|word| !["", "api"].contains(word)).collect();
    // Handlers' names repeat from file to file.
    operation["operationId"] = format!("{method}_{}", words.join("_")).into();
    operation["tags"] = json!([words.first()]);

    // A handler with `security(())` needs no token, though it may use one.
    let mut ways_in = vec![json!({"bearer": []}), json!({"cookie": []})];
    ways_in.extend(operation["security"].as_array().into_iter().flatten().cloned());
    operation["security"] = ways_in.into();

    for (status, response) in entries(&mut operation["responses"]) {
        if response["description"].as_str().is_none_or(str::is_empty) {
            response["description"] =
                json!(status.parse().ok().and_then(|status: StatusCode| status.canonical_reason()));
        }
    }
    operation["responses"]["default"] = json!({"$ref": "#/components/responses/Problem"});
}

fn entries(object: &mut Value) -> impl Iterator<Item = (&String, &mut Value)> {
    object.as_object_mut().into_iter().flatten()
}
