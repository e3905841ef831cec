//! Fails if modules import each other in a circle. Give it the root file of each crate.
//!
//! The children of each module must be layered, where a child counts with all that is inside it. A module may use its
//! ancestors' own items, as when several files add methods to one type. A name that is only re-exported counts as the
//! module's that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use petgraph::Graph;
use syn::visit::Visit;
use syn::{Item, UseTree};

/// A path from the crate's root.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each imported name stands for, as written.
    imports: BTreeMap<String, Name>,
    /// Every path that it mentions, as written.
    mentions: Vec<Name>,
}

impl Module {
    fn import(&mut self, mut prefix: Name, tree: &UseTree) {
        let (name, alias) = match tree {
            UseTree::Path(path) => return self.import([prefix, vec![path.ident.to_string()]].concat(), &path.tree),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(prefix.clone(), tree)),
            UseTree::Glob(_) => return self.mentions.push(prefix),
            UseTree::Name(it) => (&it.ident, &it.ident),
            UseTree::Rename(it) => (&it.ident, &it.rename),
        };
        prefix.extend((name != "self").then(|| name.to_string()));
        let alias = if alias == "self" { prefix.last().cloned().unwrap_or_default() } else { alias.to_string() };
        self.mentions.push(prefix.clone());
        self.imports.insert(alias, prefix);
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions
            .extend((path.segments.len() > 1).then(|| path.segments.iter().map(|it| it.ident.to_string()).collect()));
        syn::visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}
}

#[derive(Default)]
struct Crate(BTreeMap<Name, Module>);

impl Crate {
    fn read(&mut self, name: Name, file: &Path, folder: &Path) -> anyhow::Result<()> {
        let text = std::fs::read_to_string(file).with_context(|| file.display().to_string())?;
        self.add(name, &syn::parse_file(&text)?.items, folder)
    }

    fn add(&mut self, name: Name, items: &[Item], folder: &Path) -> anyhow::Result<()> {
        let mut module = Module::default();
        for item in items {
            module.visit_item(item);
            let Item::Mod(child) = item else { continue };
            let own = child.ident.to_string();
            let (name, inner) = ([name.clone(), vec![own.clone()]].concat(), folder.join(&own));
            match (&child.content, stated_path(child)) {
                (Some((_, items)), _) => self.add(name, items, &inner)?,
                (_, Some(path)) => {
                    self.read(name, &folder.join(&path), folder.join(&path).parent().unwrap_or(folder))?
                }
                _ if inner.join("mod.rs").exists() => self.read(name, &inner.join("mod.rs"), &inner)?,
                _ => self.read(name, &inner.with_extension("rs"), &inner)?,
            }
        }
        self.0.insert(name, module);
        Ok(())
    }

    /// The module that defines what a path names, as seen from `from`; `None` if that is outside the crate.
    fn home(&self, from: &[String], path: &[String]) -> Option<Name> {
        let mut here = from.to_vec();
        for (position, part) in path.iter().enumerate() {
            let child = [here.clone(), vec![part.clone()]].concat();
            match (part.as_str(), self.0[&here].imports.get(part)) {
                ("crate", _) => here.clear(),
                ("super", _) => _ = here.pop(),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => here = child,
                (_, Some(import)) if import[0] != *part => {
                    return self.home(&here, &[import, &path[position + 1..]].concat());
                }
                _ => return (position > 0).then_some(here),
            }
        }
        Some(here)
    }

    /// Each group of siblings that import each other, with the imports among them.
    fn circles(&self) -> Vec<Vec<String>> {
        let mut graph = Graph::new();
        let nodes: BTreeMap<_, _> = self.0.keys().map(|name| (&name[..], graph.add_node(()))).collect();
        for (from, module) in &self.0 {
            for to in module.mentions.iter().filter_map(|path| self.home(from, path)).collect::<BTreeSet<_>>() {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                if shared < from.len().min(to.len()) {
                    let import = format!("{} -> {}", from.join("::"), to.join("::"));
                    graph.add_edge(nodes[&from[..=shared]], nodes[&to[..=shared]], import);
                }
            }
        }
        let within = |group: &[_]| {
            let edges = graph
                .raw_edges()
                .iter()
                .filter(|edge| group.contains(&edge.source()) && group.contains(&edge.target()));
            edges.map(|edge| edge.weight.clone()).collect()
        };
        petgraph::algo::tarjan_scc(&graph).iter().filter(|group| group.len() > 1).map(|group| within(group)).collect()
    }
}

/// The file of `#[path = "..."]`.
fn stated_path(module: &syn::ItemMod) -> Option<String> {
    let attribute = module.attrs.iter().find(|attribute| attribute.path().is_ident("path"))?;
    let syn::Expr::Lit(literal) = &attribute.meta.require_name_value().ok()?.value else { return None };
    if let syn::Lit::Str(text) = &literal.lit { Some(text.value()) } else { None }
}

fn main() -> anyhow::Result<()> {
    let (mut modules, mut circles) = (0, 0);
    for root in std::env::args_os().skip(1).map(PathBuf::from) {
        let mut tree = Crate::default();
        tree.read(Vec::new(), &root, root.parent().context("name a file")?)?;
        modules += tree.0.len();
        for circle in tree.circles() {
            eprintln!("a circle in {}:\n  {}", root.display(), circle.join("\n  "));
            circles += 1;
        }
    }
    if modules == 0 || circles > 0 {
        bail!("{circles} circles among {modules} modules");
    }
    println!("no circle among {modules} modules");
    Ok(())
}

#[test]
fn a_circle_through_a_reexport_is_found() {
    let circles = |last: &str| {
        let text = format!("pub use a::A; mod a {{ mod x {{ use crate::b::B; }} pub struct A; }} mod b {{ {last} }}");
        let mut tree = Crate::default();
        tree.add(Vec::new(), &syn::parse_file(&text).unwrap().items, Path::new("")).unwrap();
        tree.circles()
    };
    assert_eq!(circles("fn f(_: crate::A) {}"), [["a::x -> b", "b -> a"]]);
    assert!(circles("use std::fmt;").is_empty());
}
