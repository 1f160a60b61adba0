let a = <b data-type="c" />
