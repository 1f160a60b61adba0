//! A number for each of some small keys, in pages that are made when they are first written.

/// A page is one line of the processor's cache.
const PAGE: usize = 16;

#[derive(Clone, Default)]
pub struct Slots {
    /// For each run of keys its page, counting from 1, or else 0.
    directory: Vec<u32>,
    pages: Vec<[u32; PAGE]>,
}

impl Slots {
    /// 0 until it is set.
    #[inline]
    pub fn get(&self, key: usize) -> u32 {
        self.pages.get(self.page_of(key)).map_or(0, |page| page[key % PAGE])
    }

    /// Gives what the key had.
    #[inline]
    pub fn replace(&mut self, key: usize, number: u32) -> u32 {
        let index = self.page_of(key);
        let page = match self.pages.get_mut(index) {
            Some(page) => page,
            None => self.add_page(key),
        };
        std::mem::replace(&mut page[key % PAGE], number)
    }

    /// Past all pages if the key has none.
    #[inline]
    fn page_of(&self, key: usize) -> usize {
        (self.directory.get(key / PAGE).copied().unwrap_or(0) as usize).wrapping_sub(1)
    }

    #[inline(never)]
    fn add_page(&mut self, key: usize) -> &mut [u32; PAGE] {
        let (run, index) = (key / PAGE, self.pages.len());
        if run >= self.directory.len() {
            self.directory.resize((run + 1).next_multiple_of(64), 0);
        }
        self.directory[run] = index as u32 + 1;
        self.pages.push([0; PAGE]);
        &mut self.pages[index]
    }
}
