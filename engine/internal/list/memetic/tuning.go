package memetic

// These were tuned on PSPLIB's J60 and J120 and on generated projects.
const (
	// A population has so many members for each root of its schedules, within these limits.
	cashSize     = 0.3
	makespanSize = 0.4
	leastMembers = 6
	mostMembers  = 640
	// A short run is sized as if it had up to so many schedules more.
	headStart = 1000
	// drawsPerMember is how many lists are drawn from the guide for each place in it.
	drawsPerMember = 3
	// firstSpacing is the distance kept between members at first, as a share of their mean distance.
	firstSpacing = 0.85
	// brood is how many children are decoded together.
	brood = 16
	// fbiPercent is the percentage of children that get FBI.
	fbiPercent = 50
	// A child takes a span of this many percent of the makespan from its donor.
	leastSpan = 10
	mostSpan  = 55
	// mostInsertions limits a child's mutation.
	mostInsertions = 4
	// At first, noise moves an activity by up to so many places: in a child, and in a schedule that is shaken.
	childNoise = 5.0
	shakeNoise = 4.0
	// One generation in forwardEvery is decoded forward, even while the makespan decides.
	forwardEvery = 4
	// Workers meet about once a millisecond, within these limits, and each passes on its best migrants.
	leastRounds = 5
	usualRounds = 32
	migrants    = 8
	// generationsPerTurn is how long an island keeps a core that another waits for.
	generationsPerTurn = 6

	// ownLevels is how far an activity's quantile strays from that of its list, in percent.
	ownLevels = 25
	// A drawn start strays by up to this share of the mean duration.
	cashJitter     = 0.3
	makespanJitter = 1.2

	// The relaxation's work, in periods times steps, follows the root of all schedules.
	workPerRoot     = 850.0
	workPerSchedule = 100.0
	usualPeriods    = 160.0
	// It makes at most so many steps on its finest periods. For makespan, prices vanish with more.
	cashSteps     = 16384
	makespanSteps = 512
	// In a run of under shortSeconds, several workers begin to search once it has done
	// 1/guideParts of its work, or leastGuideWork if that is more.
	shortSeconds   = 0.064
	guideParts     = 3.0
	leastGuideWork = 12_000.0
	// timeShare is the most of the search's time that it takes.
	timeShare = 0.3
	// For cash, it looks at this share of the first makespan.
	cashHorizon = 0.9
	// For makespan, its deadline is this far from the bound toward the first makespan.
	trialDeadline = 0.3
)
