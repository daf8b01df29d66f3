//! Pictures that come from outside: checked, decoded and scaled down once.

use std::{fmt, io::Cursor, sync::Arc};

const LONGEST_SIDE: u32 = 2048;

/// Pixels, as rows of straight RGBA. Cheap to clone.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    rgba: Arc<[u8]>,
}

/// Why some bytes are not an image.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct ImageError(String);

impl Image {
    /// Takes four bytes per pixel. Each side must have 1 to 2048 pixels.
    pub fn from_rgba(
        width: u32,
        height: u32,
        rgba: impl Into<Arc<[u8]>>,
    ) -> Result<Self, ImageError> {
        check_size(width, height)?;
        let rgba = rgba.into();
        if rgba.len() != (width * height * 4) as usize {
            return Err(ImageError(format!(
                "{} bytes are not {width}x{height} pixels",
                rgba.len()
            )));
        }
        Ok(Self { width, height, rgba })
    }

    /// Decodes a PNG. One with a side over 2048 pixels is refused before it is decoded.
    pub fn from_png(bytes: &[u8]) -> Result<Self, ImageError> {
        let broken = |error| ImageError(format!("the image is not a valid PNG: {error}"));
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let mut reader = decoder.read_info().map_err(broken)?;
        check_size(reader.info().width, reader.info().height)?;
        let mut pixels = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut pixels).map_err(broken)?;
        pixels.truncate(frame.buffer_size());
        if frame.color_type == png::ColorType::GrayscaleAlpha {
            pixels = pixels.chunks_exact(2).flat_map(|it| [it[0], it[0], it[0], it[1]]).collect();
        }
        Self::from_rgba(frame.width, frame.height, pixels)
    }

    /// The image, scaled down if need be to fit the box. It keeps its shape.
    pub fn fit(self, width: u32, height: u32) -> Self {
        let scale = f64::min(
            f64::from(width) / f64::from(self.width),
            f64::from(height) / f64::from(self.height),
        );
        if scale >= 1.0 {
            return self;
        }
        let [width, height] =
            [self.width, self.height].map(|side| ((f64::from(side) * scale) as u32).max(1));
        let span = |at: u32, from: u32, to: u32| at * from / to..(at + 1) * from / to;
        let pixel = |(x, y)| self.average(span(x, self.width, width), span(y, self.height, height));
        let rgba =
            (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).flat_map(pixel).collect();
        Self { width, height, rgba }
    }

    /// The width and the height, in pixels.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// The pixels.
    pub fn rgba(&self) -> &Arc<[u8]> {
        &self.rgba
    }

    /// Colours count by their alpha, so that transparent pixels do not darken an edge.
    fn average(&self, columns: std::ops::Range<u32>, rows: std::ops::Range<u32>) -> [u8; 4] {
        let (mut sums, count) = ([0_u64; 4], (columns.len() * rows.len()) as u64);
        for y in rows {
            let [start, end] =
                [columns.start, columns.end].map(|x| (y * self.width + x) as usize * 4);
            for pixel in self.rgba[start..end].chunks_exact(4) {
                let alpha = u64::from(pixel[3]);
                (0..3).for_each(|channel| sums[channel] += u64::from(pixel[channel]) * alpha);
                sums[3] += alpha;
            }
        }
        let [red, green, blue, alpha] = sums;
        [red / alpha.max(1), green / alpha.max(1), blue / alpha.max(1), alpha / count]
            .map(|it| it as u8)
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({}x{})", self.width, self.height)
    }
}

fn check_size(width: u32, height: u32) -> Result<(), ImageError> {
    let fits = [width, height].iter().all(|side| (1..=LONGEST_SIDE).contains(side));
    let refusal = || {
        ImageError(format!(
            "the image has {width}x{height} pixels; a side must have 1 to {LONGEST_SIDE}"
        ))
    };
    fits.then_some(()).ok_or_else(refusal)
}
