//! Makes pixels of an SVG.

use resvg::{
    tiny_skia::{Pixmap, Transform},
    usvg::{
        Group, ImageHrefResolver, Node, Options, Tree,
        roxmltree::{Document, ParsingOptions},
    },
};
use sysui_core::StartError;
use sysui_resources::Image;

const MOST_NODES: u32 = 20_000;
const DEEPEST_GROUP: usize = 48;
/// How many times the icon's side a filter may cover.
const WIDEST_FILTER: f32 = 8.0;
/// Enough for an SVG whose nodes are all inside each other. Only what is used of it takes memory.
pub(crate) const STACK: usize = 128 << 20;

/// Its longer side gets `side` pixels. For a file from elsewhere, use [`load`](crate::load).
pub fn draw(text: &str, side: u32) -> Result<Image, StartError> {
    if text.contains("<!ENTITY") {
        return Err("it defines entities, which can grow without bound".into());
    }
    let limits = ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES };
    // It may load no other file.
    let image_href_resolver = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _| None),
        resolve_string: Box::new(|_, _| None),
    };
    let options = Options { image_href_resolver, ..Options::default() };
    let tree = Tree::from_xmltree(&Document::parse_with_options(text, limits)?, &options)?;

    let size = tree.size();
    let longest = size.width().max(size.height());
    // The renderer allocates whatever these ask for, and a failed allocation ends the process.
    if !tree.patterns().is_empty() || !is_modest(tree.root(), 0, WIDEST_FILTER * longest) {
        return Err("it has a pattern, a huge filter or too many layers".into());
    }
    let scale = side as f32 / longest;
    let [width, height] = [size.width(), size.height()].map(|own| (own * scale).round() as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or("it has no area")?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    if pixmap.pixels().iter().all(|pixel| pixel.alpha() == 0) {
        return Err("nothing of it is drawn".into());
    }
    let pixels = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
    let rgba: Vec<_> = pixels
        .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
        .collect();
    Ok(Image::from_rgba(width, height, rgba)?)
}

fn is_modest(group: &Group, depth: usize, widest_filter: f32) -> bool {
    let area = group.abs_layer_bounding_box();
    let is_huge = !group.filters().is_empty() && area.width().max(area.height()) > widest_filter;
    let is_modest_inside = |node: &Node| {
        let mut are_modest = true;
        node.subroots(|root| are_modest &= is_modest(root, depth + 1, widest_filter));
        match node {
            Node::Group(inner) => are_modest && is_modest(inner, depth + 1, widest_filter),
            _ => are_modest,
        }
    };
    depth <= DEEPEST_GROUP && !is_huge && group.children().iter().all(is_modest_inside)
}
