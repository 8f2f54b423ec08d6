package kernel

// The assembly reads these types through the offsets in go_asm.h.

const (
	// overscan is how far past the horizon a kernel may touch a plane.
	overscan = 128
	// chunk is how many ticks a vector kernel books at once, and the longest
	// duration that the short kernels take.
	chunk = 16
	// shortPlanes is the most planes that a short kernel takes.
	shortPlanes = 3
	// groupLinks is how many links a record holds, and the size of each further group.
	groupLinks = 3
	// padding is the multiple to which lists and starts are padded with zeros.
	// There is always at least one.
	padding = 32
)

// link says that an activity starts at least delta after another. A release is
// a link from the zero that follows the last start.
type link struct{ from, delta int32 }

// term is an activity's demand on one plane of the profile.
type term struct {
	// plane is the index of the plane's first word.
	plane uint32
	// These are those of a [flat.Term].
	probe, guard uint32
	demand       uint32
}

// record is all that a short placement reads, in one cache line.
type record struct {
	// links repeats a link if the activity has fewer.
	links [groupLinks]link
	// probe, guard and demand are the activity's term on the first plane.
	probe, guard, demand uint32
	// duration is that of the load, and so 0 for an activity without any.
	duration int32
	// shifts add up to a duration of at most 32, less one: folding a mask of
	// free ticks by each in turn leaves the starts that fit.
	shifts [5]uint8
	// Of the activity's last chunk, idle counts the ticks that it leaves, and
	// busy has a bit for each that it takes.
	idle uint8
	busy uint16
	// The further links, and all terms, as ranges of the program's arrays.
	firstLink, endLink, firstTerm, endTerm uint32
}

// lane is one pass in progress.
type lane struct {
	list, start *int32
	profile     *uint32
	blocked     *span
	// learnt is set by a kernel that has written to blocked.
	learnt bool
	// These carry a placement from one step of a vector kernel to the next.
	record, earliest, free, span uint64 //nolint:unused // only the assembly uses them
}

// batch is the argument of a vector kernel. It has at least one lane and one activity.
type batch struct {
	records             *record
	links               *link
	terms               *term
	class               *int32
	firstLane, lastLane *lane
	activities          int
}
