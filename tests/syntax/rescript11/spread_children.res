let a = <A> ...children </A>
