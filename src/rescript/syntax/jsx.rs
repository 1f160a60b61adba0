//! Parses JSX elements.

use super::ast::{Element, Expr, ExprKind, Jsx, JsxProp, JsxTag, Name, Path};
use super::lexer::is_name_byte;
use super::parser::{Parsed, Parser, Pending, fault};
use super::token::Kind;

impl<'a> Parser<'a> {
    pub fn jsx(&mut self) -> Parsed<ExprKind<'a>> {
        self.advance();
        let tag = self.jsx_tag()?;
        let props = self.jsx_props()?;
        let is_self_closing = self.eat(Kind::Slash);
        self.expect(Kind::Greater)?;
        let children = if is_self_closing { &[] } else { self.jsx_children(tag)? };
        Ok(ExprKind::Jsx(self.alloc(Jsx { tag, props, children })))
    }

    fn jsx_tag(&mut self) -> Parsed<JsxTag<'a>> {
        if self.at(Kind::Greater) {
            return Ok(JsxTag::Fragment);
        }
        let modules = self.qualifiers();
        match self.token.kind {
            Kind::Upper => Ok(JsxTag::Module(Path { modules, name: self.jsx_name() })),
            Kind::Lower if modules.is_empty() => Ok(JsxTag::Intrinsic(self.jsx_name())),
            Kind::Lower => Ok(JsxTag::Value(Path { modules, name: self.jsx_name() })),
            _ => self.expected("the name of a JSX element"),
        }
    }

    /// Joins the tokens of a hyphenated name.
    fn jsx_name(&mut self) -> Name<'a> {
        let first = self.take_name();
        if !self.is_attached(self.position, Kind::Minus) {
            return first;
        }
        let rest = self.text[first.span.end as usize..].bytes();
        let end = first.span.end
            + rest.take_while(|&byte| byte == b'-' || is_name_byte(byte)).count() as u32;
        while self.token.span.start < end {
            self.advance();
        }
        let span = self.since(first.span);
        Name { text: self.source(span), span }
    }

    fn jsx_props(&mut self) -> Parsed<&'a [JsxProp<'a>]> {
        let mut props = Pending::new();
        loop {
            props.push(match self.token.kind {
                Kind::Slash | Kind::Greater => return Ok(self.slice(&props)),
                Kind::OpenBrace => self.between(Kind::OpenBrace, Kind::CloseBrace, |parser| {
                    parser.expect(Kind::Ellipsis)?;
                    parser.annotated_expr().map(JsxProp::Spread)
                })?,
                _ => self.jsx_named_prop()?,
            });
        }
    }

    fn jsx_named_prop(&mut self) -> Parsed<JsxProp<'a>> {
        let optional = self.eat(Kind::Question);
        if !self.at(Kind::Lower) {
            return self.expected("a prop, `>` or `/>`");
        }
        let name = self.jsx_name();
        if !optional && self.eat(Kind::Equal) {
            return Ok(JsxProp::Named {
                name,
                optional: self.eat(Kind::Question),
                value: self.nested(Self::primary)?,
            });
        }
        Ok(JsxProp::Named { name, optional, value: self.punned(name) })
    }

    /// Reads the closing tag too.
    fn jsx_children(&mut self, tag: JsxTag<'a>) -> Parsed<&'a [Element<'a>]> {
        let mut children = Pending::new();
        while !(self.at(Kind::Less) && self.peek(1) == Kind::Slash) {
            let spread = self.eat(Kind::Ellipsis);
            if !self.token.kind.starts_atom() && !self.at(Kind::Less) && !self.at(Kind::Percent) {
                return self.expected(&format!("a child or `</{}>`", spelling(tag)));
            }
            children.push(Element { spread, value: self.nested(Self::jsx_child)? });
        }
        let start = self.advance();
        self.advance();
        let closing = self.jsx_tag()?;
        self.expect(Kind::Greater)?;
        if !names(tag).eq(names(closing)) {
            let message =
                format!("expected `</{}>`, found `</{}>`", spelling(tag), spelling(closing));
            return fault(self.since(start), message);
        }
        Ok(self.slice(&children))
    }

    /// A child takes fields but neither calls nor indices: `f (x)` is two children.
    fn jsx_child(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let mut child = self.atom()?;
        while let Some(field) = self.optional(Kind::Dot, |parser| parser.path(Kind::Lower))? {
            child = self.node(ExprKind::Field(child, self.alloc(field)), start);
        }
        Ok(child)
    }
}

fn names(tag: JsxTag<'_>) -> impl Iterator<Item = &str> {
    let (modules, last) = match tag {
        JsxTag::Fragment => (&[][..], None),
        JsxTag::Intrinsic(name) => (&[][..], Some(name)),
        JsxTag::Module(path) | JsxTag::Value(path) => (path.modules, Some(path.name)),
    };
    modules.iter().copied().chain(last).map(|name| name.text)
}

fn spelling(tag: JsxTag<'_>) -> String {
    names(tag).collect::<Vec<_>>().join(".")
}
