//! The repository's own files, for tests that hold them to the code.

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

/// A page of the manual.
pub fn page(name: &str) -> String {
    read(&format!("docs/{name}.md"))
}

/// A page's code blocks in one language.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let code = |rest: &str| rest.split("```").next().unwrap().to_owned();
    page.split(&format!("```{language}\n")).skip(1).map(code).collect()
}

/// One code block of the page with this name.
pub fn block(name: &str, language: &str, index: usize) -> String {
    blocks(&page(name), language).swap_remove(index)
}
