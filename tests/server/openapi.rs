//! The API's description of itself.

use std::collections::HashSet;

use serde_json::Value;

use crate::harness::Server;

/// Each with its method, in capitals, and its path.
pub fn operations(description: &Value) -> Vec<(String, &Value)> {
    let paths = description["paths"].as_object().unwrap().iter();
    let of_path = paths.flat_map(|(path, item)| {
        let methods = item.as_object().unwrap().iter();
        methods.map(move |(method, operation)| (format!("{} {path}", method.to_uppercase()), operation))
    });
    of_path.collect()
}

fn references(value: &Value) -> Vec<&str> {
    match value {
        Value::Array(items) => items.iter().flat_map(references).collect(),
        Value::Object(fields) => fields.values().flat_map(references).chain(value["$ref"].as_str()).collect(),
        _ => Vec::new(),
    }
}

#[tokio::test]
async fn the_description_is_complete() {
    let description = Server::start(&[]).await.get("/api/openapi.json", "").await.1;
    assert_eq!(description["info"]["title"], "Yomi");
    assert_eq!(description["info"]["version"], env!("CARGO_PKG_VERSION"));
    assert_eq!(description["components"]["securitySchemes"]["cookie"]["name"], "yomi_token");
    for reference in references(&description) {
        assert!(description.pointer(&reference[1..]).is_some(), "{reference} is not defined");
    }

    let (operations, mut ids) = (operations(&description), HashSet::new());
    for route in ["GET /healthz", "GET /api/openapi.json", "GET /ws/rooms/{id}"] {
        assert!(operations.iter().any(|(described, _)| described == route), "{route}");
    }
    for (route, operation) in operations {
        assert!(ids.insert(operation["operationId"].as_str().unwrap()), "{route}");
        assert!(operation["summary"].is_string(), "{route} has no summary");
        assert!(operation["security"][0]["bearer"].is_array(), "{route}");
        let responses = operation["responses"].as_object().unwrap();
        assert_eq!(responses["default"]["$ref"], "#/components/responses/Problem");
        assert!(responses.keys().any(|status| status.starts_with(['1', '2'])), "{route} never succeeds");
        let parameters = operation["parameters"].as_array().into_iter().flatten();
        let in_path = parameters.filter(|parameter| parameter["in"] == "path").count();
        assert_eq!(in_path, route.matches('{').count(), "{route} does not describe its path");
    }
}
