//! How a policy writes a name.
//!
//! | written | meaning |
//! | --- | --- |
//! | `Console.log`, `.password` | All that the [`Directory`](super::Directory) finds. |
//! | `.setAttribute("href", $)` | The calls with that constant, and of them the argument at `$`. |
//! | `{logs}` | The names of a list. |
//! | `!.show*` | Not these, whatever the other names say. |

pub enum Name<'a> {
    Plain(&'a str),
    Call(CallPattern<'a>),
    List(&'a str),
    Except(&'a str),
}

pub struct CallPattern<'a> {
    pub function: &'a str,
    pub slots: Vec<Slot<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot<'a> {
    pub place: Place<'a>,
    pub demand: Demand<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place<'a> {
    Position(usize),
    /// `...$`: this position and all after it.
    From(usize),
    Label(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand<'a> {
    /// `_`
    Nothing,
    /// `"text"`, in which `*` stands for any text.
    Constant(&'a str),
    /// `$`, or `$.field`.
    Chosen { field: Option<&'a str> },
}

impl<'a> Name<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        if let Some(excepted) = text.strip_prefix('!') {
            return Ok(Self::Except(excepted));
        }
        if let Some(list) = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            return Ok(Self::List(list));
        }
        let Some((function, rest)) = text.split_once('(') else { return Ok(Self::Plain(text)) };
        let refuse = |cause: &str| {
            format!("`{text}` {cause}; a call is written as in `send(_, \"text\", $.field, ~to=$)`")
        };
        let inside = rest.strip_suffix(')').ok_or_else(|| refuse("does not end in `)`"))?;
        let mut is_quoted = false;
        let pieces = inside.split(|character| {
            is_quoted ^= character == '"';
            character == ',' && !is_quoted
        });
        let mut position = 0;
        let slots = pieces.map(str::trim).map(|piece| {
            Slot::parse(piece, &mut position)
                .ok_or_else(|| refuse(&format!("has `{piece}` in place of an argument")))
        });
        Ok(Self::Call(CallPattern { function, slots: slots.collect::<Result<_, _>>()? }))
    }
}

impl<'a> CallPattern<'a> {
    /// `function(...$)`
    pub fn every_argument(function: &'a str) -> Self {
        let slot = Slot { place: Place::From(0), demand: Demand::Chosen { field: None } };
        Self { function, slots: vec![slot] }
    }

    pub fn has_constant(&self) -> bool {
        self.slots.iter().any(|slot| matches!(slot.demand, Demand::Constant(_)))
    }
}

impl<'a> Slot<'a> {
    fn parse(text: &'a str, position: &mut usize) -> Option<Self> {
        let (place, text) = match (text.strip_prefix('~'), text.strip_prefix("...")) {
            (Some(labelled), _) => {
                let (label, text) = labelled.split_once('=')?;
                (Place::Label(label.trim()), text.trim())
            }
            (_, Some(text)) => (Place::From(*position), text),
            _ => (Place::Position(*position), text),
        };
        *position += usize::from(matches!(place, Place::Position(_)));
        let demand = match (text, text.strip_prefix("$.")) {
            ("_", _) => Demand::Nothing,
            ("$", _) => Demand::Chosen { field: None },
            (_, Some(field)) if !field.is_empty() && !field.contains(['.', '*']) => {
                Demand::Chosen { field: Some(field) }
            }
            _ => Demand::Constant(text.strip_prefix('"')?.strip_suffix('"')?),
        };
        Some(Self { place, demand })
    }
}
