//! Telling whether a row is new.

use std::cell::RefCell;
use std::iter::{Map, Once, once};
use std::marker::PhantomData;
use std::rc::Rc;
use std::slice;

use ascent::internal::{
    RelFullIndexRead, RelFullIndexWrite, RelIndexMerge, RelIndexRead, RelIndexReadAll,
    RelIndexWrite,
};

use super::{Numbering, Row};

/// A run of a relation's rows. The runs of all iterations share one numbering.
pub struct Distinct<R> {
    all: Rc<RefCell<Numbering<R>>>,
    rows: Vec<R>,
    start: usize,
}

impl<R> Default for Distinct<R> {
    fn default() -> Self {
        Self { all: Rc::default(), rows: Vec::new(), start: 0 }
    }
}

impl<R: Row> RelFullIndexWrite for Distinct<R> {
    type Key = R;
    type Value = ();

    fn insert_if_not_present(&mut self, row: &R, (): ()) -> bool {
        let (_, is_new) = self.all.borrow_mut().insert(*row);
        if is_new {
            self.rows.push(*row);
        }
        is_new
    }
}

impl<R> RelIndexMerge for Distinct<R> {
    fn move_index_contents(from: &mut Self, to: &mut Self) {
        to.rows.append(&mut from.rows);
        from.start = to.rows.len();
    }

    #[inline]
    fn merge_delta_to_total_new_to_delta(new: &mut Self, delta: &mut Self, total: &mut Self) {
        if !(new.rows.is_empty() && delta.rows.is_empty()) {
            Self::move_index_contents(delta, total);
            std::mem::swap(&mut new.rows, &mut delta.rows);
        }
    }

    fn init(new: &mut Self, delta: &mut Self, total: &mut Self) {
        new.all = Rc::clone(&delta.all);
        total.all = Rc::clone(&delta.all);
    }
}

impl<'a, R: Row> RelIndexRead<'a> for Distinct<R> {
    type Key = R;
    type Value = &'a ();
    type IteratorType = Once<&'a ()>;

    #[inline]
    fn index_get(&'a self, row: &R) -> Option<Self::IteratorType> {
        let number = self.all.borrow().number(*row)?;
        (self.start..self.start + self.rows.len()).contains(&number).then(|| once(&()))
    }

    #[inline]
    fn len_estimate(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl<'a, R: 'a> RelIndexReadAll<'a> for Distinct<R> {
    type Key = &'a R;
    type Value = &'a ();
    type ValueIteratorType = Once<&'a ()>;
    type AllIteratorType = Map<slice::Iter<'a, R>, fn(&'a R) -> (&'a R, Once<&'a ()>)>;

    #[inline]
    fn iter_all(&'a self) -> Self::AllIteratorType {
        self.rows.iter().map(|row| (row, once(&())))
    }
}

/// Takes every row as new.
pub struct Unchecked<R>(PhantomData<R>);

impl<R> Default for Unchecked<R> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<R: Clone> RelFullIndexWrite for Unchecked<R> {
    type Key = R;
    type Value = ();

    #[inline]
    fn insert_if_not_present(&mut self, _: &R, (): ()) -> bool {
        true
    }
}

impl<R> RelIndexMerge for Unchecked<R> {
    fn move_index_contents(_: &mut Self, _: &mut Self) {}
}

/// Ascent asks the older runs before it inserts. Here inserting decides alone, in one lookup.
macro_rules! decides_on_insertion {
    ($store:ident, $bound:path) => {
        impl<R> RelFullIndexRead<'_> for $store<R> {
            type Key = R;

            #[inline]
            fn contains_key(&self, _: &R) -> bool {
                false
            }
        }

        impl<R: $bound> RelIndexWrite for $store<R> {
            type Key = R;
            type Value = ();

            #[inline]
            fn index_insert(&mut self, row: R, (): ()) {
                self.insert_if_not_present(&row, ());
            }
        }
    };
}
decides_on_insertion!(Distinct, Row);
decides_on_insertion!(Unchecked, Clone);
