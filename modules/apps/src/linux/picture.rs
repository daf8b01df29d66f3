//! Makes pixels of a PNG or an SVG.

use std::path::Path;

use resvg::{
    tiny_skia::{Pixmap, Transform},
    usvg::{
        ImageHrefResolver, Options, Tree,
        roxmltree::{Document, ParsingOptions},
    },
};
use sysui_core::StartError;
use sysui_linux::read_regular_file;
use sysui_resources::Image;

const LARGEST_FILE: u64 = 4 << 20;
const MOST_NODES: u32 = 20_000;
/// Enough for an SVG whose nodes are all inside each other. Only what is used of it takes memory.
pub(super) const STACK: usize = 128 << 20;

/// The picture, no larger than a square of `side`.
pub(super) fn load(path: &Path, side: u32) -> Result<Image, StartError> {
    let bytes = read_regular_file(path, LARGEST_FILE)?;
    if path.extension().is_some_and(|extension| extension == "svg") {
        draw_svg(str::from_utf8(&bytes)?, side)
    } else {
        Ok(Image::from_png(&bytes)?.fit(side, side))
    }
}

fn draw_svg(text: &str, side: u32) -> Result<Image, StartError> {
    let limits = ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES };
    // It may load no other file.
    let image_href_resolver = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _| None),
        resolve_string: Box::new(|_, _| None),
    };
    let options = Options { image_href_resolver, ..Options::default() };
    let tree = Tree::from_xmltree(&Document::parse_with_options(text, limits)?, &options)?;

    let size = tree.size();
    let scale = side as f32 / size.width().max(size.height());
    let [width, height] = [size.width(), size.height()].map(|own| (own * scale).round() as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or("it has no area")?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let pixels = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
    let rgba: Vec<_> = pixels
        .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
        .collect();
    Ok(Image::from_rgba(width, height, rgba)?)
}
