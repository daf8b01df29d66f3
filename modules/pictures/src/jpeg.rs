//! Makes pixels of a JPEG.

use std::io::Cursor;

use sysui_core::StartError;
use sysui_resources::Image;
use zune_jpeg::{
    JpegDecoder,
    zune_core::{colorspace::ColorSpace, options::DecoderOptions},
};

const LONGEST_SIDE: usize = 2048;

/// One that is too large is refused before it is decoded.
pub(crate) fn decode(bytes: &[u8]) -> Result<Image, StartError> {
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(LONGEST_SIDE)
        .set_max_height(LONGEST_SIDE)
        .jpeg_set_out_colorspace(ColorSpace::RGBA);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    let pixels = decoder.decode().map_err(|error| format!("the JPEG is refused: {error}"))?;
    let info = decoder.info().ok_or("the JPEG has no size")?;
    Ok(Image::from_rgba(info.width.into(), info.height.into(), pixels)?)
}
