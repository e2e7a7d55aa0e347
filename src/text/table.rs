//! Reads the tab-separated tables that are compiled in.

/// The rows of a table that is asked often, read once.
macro_rules! kept_rows {
    ($file:literal, $cells:literal) => {{
        static ROWS: std::sync::LazyLock<Vec<[&str; $cells]>> =
            std::sync::LazyLock::new(|| $crate::text::rows(include_str!($file)).collect());
        ROWS.iter().copied()
    }};
}
pub(crate) use kept_rows;

/// The first `N` cells of each row below the header. Missing cells are empty.
pub fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().skip(1).filter(|row| !row.is_empty()).map(cells)
}

/// Cells are too short for a search that needs setting up.
fn cells<const N: usize>(mut row: &'static str) -> [&'static str; N] {
    let mut cells = [""; N];
    for cell in &mut cells {
        let Some(end) = row.bytes().position(|byte| byte == b'\t') else {
            *cell = row;
            break;
        };
        (*cell, row) = (&row[..end], &row[end + 1..]);
    }
    cells
}
