//! The shape of the source: modules depend one way, and only the `games` folders tell the games apart.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path, or of a module's path from its crate's root.
type Segments = Vec<String>;
/// For each child of one module, the siblings that it uses.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// What one file says, apart from its comments and its unit tests.
#[derive(Default)]
struct Source {
    paths: Vec<Segments>,
    /// What `use` brings into the module, by the name that it gets there.
    imports: BTreeMap<String, Segments>,
    literals: Vec<String>,
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

impl Source {
    fn parse(text: &str) -> Source {
        let mut source = Source::default();
        source.scan(text.parse().expect("the file is Rust"), None);
        source
    }

    /// `import` is the path before the braces, inside those of a `use`.
    fn scan(&mut self, stream: TokenStream, import: Option<&[String]>) {
        let tokens = Vec::from_iter(stream);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = match (first, after) {
                (hash, [TokenTree::Group(attribute), item @ ..]) if is(hash, "#") => {
                    let is_test = attribute.stream().to_string() == "cfg (test)";
                    if is_test { after_item(item) } else { item }
                }
                (hash, [bang, TokenTree::Group(_), item @ ..]) if is(hash, "#") && is(bang, "!") => item,
                (keyword, [TokenTree::Ident(_) | TokenTree::Group(_), ..]) if is(keyword, "use") => {
                    self.path(after, Some(&[]))
                }
                (TokenTree::Ident(_), _) => self.path(rest, import),
                (TokenTree::Group(group), _) => {
                    self.scan(group.stream(), import);
                    after
                }
                (TokenTree::Literal(literal), _) => {
                    self.literals.push(literal.to_string());
                    after
                }
                _ => after,
            };
        }
    }

    /// Reads the path at the start of the tokens, and returns what follows it.
    fn path<'a>(&mut self, mut tokens: &'a [TokenTree], import: Option<&[String]>) -> &'a [TokenTree] {
        let mut path = import.unwrap_or_default().to_vec();
        loop {
            match tokens {
                [TokenTree::Group(group), rest @ ..] if import.is_some() => {
                    self.scan(group.stream(), Some(&path));
                    return rest;
                }
                [TokenTree::Ident(name), rest @ ..] => {
                    path.extend((name != "self" || path.is_empty()).then(|| name.to_string()));
                    tokens = rest;
                }
                _ => break,
            }
            match tokens {
                [one, other, rest @ ..] if is(one, ":") && is(other, ":") => tokens = rest,
                _ => break,
            }
        }
        if import.is_some() {
            let mut name = path.last().cloned().unwrap_or_default();
            if let [keyword, alias, rest @ ..] = tokens
                && is(keyword, "as")
            {
                (name, tokens) = (alias.to_string(), rest);
            }
            self.imports.insert(name, path.clone());
        }
        self.paths.push(path);
        tokens
    }

    /// The names and the strings by which it picks out one game.
    fn games_named(&self) -> Vec<String> {
        let mut found = Vec::new();
        for game in ["Riichi", "Gomoku"] {
            let module = game.to_lowercase();
            let names_it = |path: &&Segments| {
                path.iter().any(|part| part == game || (path.len() > 1 && *part == module))
            };
            found.extend(self.paths.iter().filter(names_it).map(|path| path.join("::")));
            let quotes_it = |text: &&String| {
                text.contains(&format!("'{module}")) || text.starts_with(&format!("\"{module}"))
            };
            found.extend(self.literals.iter().filter(quotes_it).cloned());
        }
        found
    }
}

fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_body =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    tokens.iter().position(|token| is(token, ";") || is_body(token)).map_or(&[], |end| &tokens[end + 1..])
}

#[derive(Default)]
struct Crate(BTreeMap<Segments, Source>);

impl Crate {
    fn read(name: &str) -> Crate {
        let mut modules = Crate::default();
        modules.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src"), &[]);
        modules
    }

    fn add_folder(&mut self, folder: &Path, module: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let child = [module, &[name.to_owned()]].concat();
            if name == "tests" {
                continue;
            } else if path.is_dir() {
                self.add_folder(&path, &child);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let module = if matches!(name, "mod" | "lib") { module.to_vec() } else { child };
                self.0.insert(module, Source::parse(&fs::read_to_string(&path).unwrap()));
            }
        }
    }

    /// The module that defines what a path names, through any re-exports.
    fn resolve(&self, from: &[String], path: &[String]) -> Segments {
        let Some((name, rest)) = path.split_first() else { return from.to_vec() };
        let child = [from, std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(from, rest),
            "super" => self.resolve(&from[..from.len().saturating_sub(1)], rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            _ => match self.0[from].imports.get(name).filter(|import| import[0] != *name) {
                Some(import) => self.resolve(from, &[import, rest].concat()),
                None => from.to_vec(),
            },
        }
    }

    fn graph(&self, parent: &[String]) -> Graph {
        let child = |module: &[String]| module.strip_prefix(parent)?.first().cloned();
        let mut graph = Graph::new();
        for (module, source) in &self.0 {
            let Some(user) = child(module) else { continue };
            let paths = source.paths.iter().filter(|path| path.len() > 1);
            let used =
                paths.filter_map(|path| child(&self.resolve(module, path))).filter(|used| *used != user);
            graph.entry(user.clone()).or_default().extend(used);
        }
        graph
    }

    /// Among the crate's own modules no cycle is allowed. Further down, none may join two folders.
    fn cycles(&self) -> Vec<String> {
        let mut cycles = BTreeSet::new();
        for parent in self.0.keys() {
            let graph = self.graph(parent);
            let is_folder = |name: &&&String| {
                let module = [parent, std::slice::from_ref(**name)].concat();
                self.0.keys().any(|other| other.len() > module.len() && other.starts_with(&module))
            };
            for module in graph.keys() {
                let leads_back = |other: &&String| reachable(&graph, other).contains(module);
                let cycle = Vec::from_iter(reachable(&graph, module).into_iter().filter(leads_back));
                if !cycle.is_empty() && (parent.is_empty() || cycle.iter().filter(is_folder).count() > 1) {
                    cycles.insert(format!("in crate::{}: {cycle:?}", parent.join("::")));
                }
            }
        }
        cycles.into_iter().collect()
    }
}

fn reachable<'a>(graph: &'a Graph, from: &str) -> BTreeSet<&'a String> {
    let (mut found, mut next) = (BTreeSet::new(), Vec::from_iter(&graph[from]));
    while let Some(module) = next.pop() {
        if found.insert(module) {
            next.extend(&graph[module]);
        }
    }
    found
}

#[test]
fn modules_depend_one_way() {
    for name in ["ai", "client", "server"] {
        assert_eq!(Crate::read(name).cycles(), [""; 0], "{name}");
    }
}

#[test]
fn the_store_is_the_servers_lowest_layer() {
    let graph = Crate::read("server").graph(&[]);
    assert!(graph["games"].contains("store"));
    assert_eq!(graph["store"], BTreeSet::new());
}

#[test]
fn no_game_uses_another() {
    for graph in [Crate::read("ai").graph(&[]), Crate::read("server").graph(&["games".into()])] {
        for user in ["riichi", "sanma", "gomoku", "mahjong"] {
            let is_other_game =
                |used: &&String| *used != user && ["riichi", "sanma", "gomoku"].contains(&used.as_str());
            assert!(!reachable(&graph, user).iter().any(is_other_game), "{user}");
        }
    }
}

#[test]
fn nothing_outside_games_names_a_game() {
    for name in ["client", "server"] {
        for (module, source) in Crate::read(name).0 {
            // The root has the first release's paths, and a bot's local program speaks only mjai.
            let is_exempt =
                module.is_empty() || module == ["bot", "program"] || module.contains(&"games".into());
            let found = source.games_named();
            assert!(is_exempt || found.is_empty(), "{name}: {} has {found:?}", module.join("::"));
        }
    }
}

#[test]
fn the_checks_see_through_re_exports_and_macros_but_not_into_tests_or_comments() {
    let with_low = |low| {
        let files = [
            ("", "pub use high::{Other, Thing as Renamed};"),
            ("high", "use crate::low::Part;"),
            ("low", low),
        ];
        let module = |name: &str| Vec::from_iter(name.split_whitespace().map(String::from));
        Crate(files.into_iter().map(|(name, text)| (module(name), Source::parse(text))).collect())
    };
    for low in ["use crate::{low, Renamed};", "use super::high::*;", "fn f() { vec![crate::high::g()] }"] {
        assert_eq!(with_low(low).cycles().len(), 1, "{low}");
    }
    assert_eq!(with_low("/// crate::high\n#[cfg(test)] mod tests { use crate::high; }").cycles(), [""; 0]);

    for text in ["game == GameKind::Gomoku", "use yomi_ai::{riichi};", r#"query("WHERE kind = 'riichi'")"#] {
        assert_eq!(Source::parse(text).games_named().len(), 1, "{text}");
    }
    assert_eq!(Source::parse("/// riichi\nfigures.riichi").games_named(), [""; 0]);
}
