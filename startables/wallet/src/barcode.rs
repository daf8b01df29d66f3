//! From the text of a pass's code to its black and white squares.

use std::sync::Arc;

use barcoders::sym::{code128::Code128, ean13::EAN13};
use qrcodegen::{QrCode, QrCodeEcc};
use serde::Serialize;
use sysui_resources::Image;
use sysui_sdk::wallet::{Barcode, BarcodeFormat};

const LONGEST_MATRIX_SIDE: usize = 512;
/// With more, a bar is under a pixel wide on a small screen.
const LONGEST_CODE_128: usize = 48;
/// Scanners often miss a bar that is one pixel wide.
const LEAST_CLEAR_UNIT: usize = 2;
const LONGEST_IMAGE_SIDE: u32 = 2048;

/// A code for a scanner.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BarcodeModel {
    /// Its kind.
    pub format: BarcodeFormat,
    /// What to print under bars, for when the scanner fails.
    #[serde(skip)]
    pub text: Option<String>,
    /// All of one length, with true for black. Bars are one row.
    #[serde(skip)]
    rows: Arc<[Vec<bool>]>,
}

impl BarcodeModel {
    pub(crate) fn encode(Barcode { format, data, .. }: Barcode) -> Result<Self, String> {
        let rows = match format {
            _ if data.is_empty() => return Err("it has no data".to_owned()),
            BarcodeFormat::Qr => qr(&data)?,
            BarcodeFormat::Code128 => vec![bars(code_128(&data)?)],
            BarcodeFormat::Ean13 => vec![bars(ean_13(&data)?)],
            _ => matrix(&data)?,
        };
        let has_text = matches!(format, BarcodeFormat::Code128 | BarcodeFormat::Ean13);
        Ok(Self { format, text: has_text.then_some(data), rows: rows.into() })
    }

    /// The largest picture of it that fits, with its white margin. Each square has whole pixels.
    /// One whose squares would be too fine is turned, if that helps. `None` if it fits neither way.
    pub fn draw(&self, width: u32, height: u32) -> Option<Image> {
        let [width, height] = [width, height].map(|side| side.min(LONGEST_IMAGE_SIDE) as usize);
        let upright = self.unit(width, height);
        if upright < LEAST_CLEAR_UNIT && self.unit(height, width) > upright {
            self.draw_along(height, width, true)
        } else {
            self.draw_along(width, height, false)
        }
    }

    /// The white margin, and the columns and the rows with it, in squares.
    fn extent(&self) -> [usize; 3] {
        let margin = if self.rows.len() == 1 { 10 } else { 4 };
        [margin, self.rows[0].len() + 2 * margin, self.rows.len() + 2 * margin]
    }

    /// The side of a square, in pixels.
    fn unit(&self, length: usize, depth: usize) -> usize {
        let [_, columns, rows] = self.extent();
        if self.rows.len() == 1 { length / columns } else { (length / columns).min(depth / rows) }
    }

    fn draw_along(&self, length: usize, depth: usize, is_turned: bool) -> Option<Image> {
        let is_bars = self.rows.len() == 1;
        let [margin, columns, rows] = self.extent();
        let unit = self.unit(length, depth);
        if unit == 0 {
            return None;
        }
        let depth = if is_bars { depth.min(length / 2) } else { unit * rows };
        let is_black = |along: usize, across: usize| {
            let row = if is_bars { 0 } else { (across / unit).checked_sub(margin)? };
            self.rows.get(row)?.get((along / unit).checked_sub(margin)?).copied()
        };
        let length = unit * columns;
        let (width, height) = if is_turned { (depth, length) } else { (length, depth) };
        let pixel = |at| {
            let (x, y) = (at % width, at / width);
            let square = if is_turned { is_black(y, width - 1 - x) } else { is_black(x, y) };
            if square == Some(true) { [0, 0, 0, 255] } else { [255; 4] }
        };
        let rgba: Vec<u8> = (0..width * height).flat_map(pixel).collect();
        Image::from_rgba(width as u32, height as u32, rgba).ok()
    }
}

fn qr(data: &str) -> Result<Vec<Vec<bool>>, String> {
    let code =
        QrCode::encode_text(data, QrCodeEcc::Medium).map_err(|_| "it is too long for a QR code")?;
    let row = |y| (0..code.size()).map(|x| code.get_module(x, y)).collect();
    Ok((0..code.size()).map(row).collect())
}

fn code_128(data: &str) -> Result<Vec<u8>, String> {
    let refusal = || format!("Code 128 takes up to {LONGEST_CODE_128} printable ASCII characters");
    if data.len() > LONGEST_CODE_128 || !data.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return Err(refusal());
    }
    // The library's marks for the set that packs two digits into a symbol, and for the set of text.
    let is_pairs = data.len().is_multiple_of(2) && data.bytes().all(|byte| byte.is_ascii_digit());
    let set = if is_pairs { 'Ć' } else { 'Ɓ' };
    Ok(Code128::new(format!("{set}{data}")).map_err(|_| refusal())?.encode())
}

fn ean_13(data: &str) -> Result<Vec<u8>, String> {
    let digits: Option<Vec<_>> = data.chars().map(|digit| digit.to_digit(10)).collect();
    let digits = digits
        .filter(|digits| matches!(digits.len(), 12 | 13))
        .ok_or("EAN-13 takes 12 or 13 digits")?;
    let sum: u32 =
        digits.iter().zip([1, 3].iter().cycle()).map(|(digit, weight)| digit * weight).sum();
    if digits.len() == 13 && !sum.is_multiple_of(10) {
        return Err("its check digit is wrong".to_owned());
    }
    Ok(EAN13::new(&data[..12]).map_err(|error| error.to_string())?.encode())
}

fn bars(modules: Vec<u8>) -> Vec<bool> {
    modules.into_iter().map(|module| module == 1).collect()
}

fn matrix(data: &str) -> Result<Vec<Vec<bool>>, String> {
    let lines: Vec<_> = data.lines().take(LONGEST_MATRIX_SIDE + 1).collect();
    let width = lines.first().map_or(0, |line| line.len());
    let is_row =
        |line: &&str| line.len() == width && line.bytes().all(|byte| matches!(byte, b'0' | b'1'));
    if !lines.iter().all(is_row)
        || ![width, lines.len()].iter().all(|side| (1..=LONGEST_MATRIX_SIDE).contains(side))
    {
        return Err(format!(
            "a matrix is lines of 0 and 1, of one length, with up to {LONGEST_MATRIX_SIDE} a side"
        ));
    }
    Ok(lines.iter().map(|line| line.bytes().map(|byte| byte == b'1').collect()).collect())
}
