//go:build !noasm

package kernel

// Every arm64 processor has NEON. It places small programs, and leaves all else to plain Go.
func supportedSets() []vectorSet {
	return []vectorSet{{
		kind:       NEON,
		placeSmall: [...]func(*smallBatch, *columns, int){placeSmall1NEON, placeSmall2NEON, placeSmall3NEON, placeSmall4NEON},
	}}
}

func placeSmall1NEON(b *smallBatch, c *columns, activities int)
func placeSmall2NEON(b *smallBatch, c *columns, activities int)
func placeSmall3NEON(b *smallBatch, c *columns, activities int)
func placeSmall4NEON(b *smallBatch, c *columns, activities int)
