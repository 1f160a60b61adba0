// this comment has no closing */
/* a /* b */
