//! Hands on what declared types say about occurrences, for policies.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::types::{Container, Ty};
use crate::ir::{DeclaredRecord, Kind, Point, Symbol};

/// The fields of records that lie deeper in a record are not listed.
const MAX_DEPTH: usize = 3;

impl<'a> Lowering<'a> {
    pub(super) fn keep_declared_types(&mut self) {
        let (mut booleans, mut records) = (Vec::new(), Vec::new());
        let mut record_of = FxHashMap::default();
        for point in (0..self.point_types.len()).map(Point::new) {
            let ty = self.type_of(point);
            if matches!(self.types.expand(ty), Ty::Scalar(Some(Kind::Bool))) {
                booleans.push(point);
            } else if let record @ Ty::Named(id) = self.element_type(ty)
                && self.builder.site(point).is_some()
            {
                let index = *record_of.entry(id).or_insert_with(|| {
                    let mut fields = Vec::new();
                    self.list_fields(record, MAX_DEPTH, &mut fields);
                    records.push(DeclaredRecord { fields, points: Vec::new() });
                    records.len() - 1
                });
                records[index].points.push(point);
            }
        }
        let names = self.builder.javascript();
        (names.booleans, names.records) = (booleans, records);
    }

    /// The type itself, or that of the members of an option or a collection.
    fn element_type(&self, ty: Ty<'a>) -> Ty<'a> {
        match self.types.expand(ty) {
            Ty::Of(container, member) if container != Container::Promise => {
                self.types.expand(*member)
            }
            ty => ty,
        }
    }

    fn list_fields(&mut self, record: Ty<'a>, depth: usize, all: &mut Vec<Symbol>) {
        let fields = self.types.fields(record).filter(|_| depth > 0).unwrap_or_default();
        for field in fields.iter().filter(|field| !field.is_optional) {
            if !matches!(
                self.types.expand(field.ty),
                Ty::Scalar(Some(Kind::Bool)) | Ty::Function(_)
            ) {
                all.push(self.builder.intern(field.javascript_name));
                self.list_fields(self.element_type(field.ty), depth - 1, all);
            }
        }
    }
}
