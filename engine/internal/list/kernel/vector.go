package kernel

//go:generate go run -C _gen . -out ../vector_amd64.s

// vectorSet is the assembly for one instruction set. Plain Go stands in for any that is nil.
type vectorSet struct {
	kind Kind
	// placeSmall has a kernel for small programs on one lane, two and so on.
	placeSmall [smallLanes]func(b *smallBatch, c *columns, activities int)
	// comparesBytes says that those take [leastClash] in place of a probe.
	comparesBytes bool
	// placeShort has a kernel for short programs of one plane, two and so on. placeAny takes any.
	placeShort [shortPlanes]func(*batch)
	placeAny   func(*batch)
	// fit answers count requests, at least one, on the profile of the first lane.
	fit func(b *batch, requests *Request, count int)
	// The measures take padded arrays, and their length.
	weightedSum func(values *int32, weight *int64, n int) int64
	saltedSum   func(values, salt *int32, n int) int32
	lastFinish  func(start, duration *int32, n int) int32
	startsOf    func(start, finish, duration *int32, n int) int32
	listSteps
}

// listSteps is the assembly that sorts and breeds lists: see sort.go and breed.go.
type listSteps struct {
	sort                       func(*sortJob)
	graftStarts, graftFinishes func(priority, base, donor, duration, noise *int32, n int, from, length, width int32)
	peak                       func(a, b *int32, count, length int) int32
	sketch                     func(sketch *byte, start *int32, n, shift int)
	firstNear                  func(sketch *byte, others **byte, count, n, limit int) int
}

// vectorSets holds those that this CPU and build can run, slowest first.
var vectorSets = supportedSets()

// vectorSetOf returns an empty set for a kernel in plain Go.
func vectorSetOf(k Kind) vectorSet {
	for i := range vectorSets {
		if vectorSets[i].kind == k {
			return vectorSets[i]
		}
	}
	return vectorSet{}
}
