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
/// How many times the icon's side a layer may reach from its corner. The renderer counts its pixels in 32 bits.
const FARTHEST_LAYER: f32 = 10_000.0;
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
    if !tree.patterns().is_empty() || !is_modest(tree.root(), 0, longest) {
        return Err("it has a pattern, a huge filter or layer, or too many layers".into());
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

fn is_modest(group: &Group, depth: usize, side: f32) -> bool {
    let area = group.abs_layer_bounding_box();
    let is_wide = area.width().max(area.height()) > WIDEST_FILTER * side;
    let edges = [area.left(), area.top(), area.right(), area.bottom()];
    let is_far = edges.iter().any(|edge| edge.abs() > FARTHEST_LAYER * side);
    let is_huge = (is_wide && !group.filters().is_empty()) || (is_far && group.should_isolate());
    let is_modest_inside = |node: &Node| {
        let mut are_modest = true;
        node.subroots(|root| are_modest &= is_modest(root, depth + 1, side));
        match node {
            Node::Group(inner) => are_modest && is_modest(inner, depth + 1, side),
            _ => are_modest,
        }
    };
    depth <= DEEPEST_GROUP && !is_huge && group.children().iter().all(is_modest_inside)
}

#[cfg(test)]
mod tests {
    fn with_layer(transform: &str) -> Result<(), String> {
        let layer = format!(r#"<g opacity=".5" transform="{transform}"><path d="M0 0h9v9z"/></g>"#);
        let svg =
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{layer}</svg>"#);
        crate::draw_svg(&svg, 64).map(drop).map_err(|error| error.to_string())
    }

    #[test]
    fn a_layer_beyond_what_the_renderer_can_count_is_refused() {
        assert_eq!(with_layer("scale(100)"), Ok(()));
        for transform in ["scale(1e30)", "scale(-1e9)", "translate(-1e9) scale(1e3)"] {
            assert!(with_layer(transform).unwrap_err().contains("huge"), "{transform}");
        }
    }
}
