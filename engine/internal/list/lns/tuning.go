package lns

// These were tuned on generated projects, chains of J120 instances, and a few of RG300.
const (
	// Windows serve projects of at least so many activities and schedules. The search of whole lists keeps as
	// much of the budget as wholeActivities are of those, and at least wholeSchedules.
	leastActivities = 250
	leastBudget     = 400
	wholeActivities = 80
	wholeSchedules  = 60
	mostPercent     = 98

	// From so many activities on, a first sweep shakes the schedule.
	// It gets shakenSchedules, or at most a share of them all.
	shakenActivities = 1000
	shakenSchedules  = 1000.0
	mostShaken       = 0.7

	// Any other window begins advance percent of the way through the last, and gets at least leastDepth schedules.
	advance    = 45
	leastDepth = 120
	// workPay is the share of all later cash that a window's work earns.
	workPay = 0.5
	// effort is that of a window's relaxation.
	effort = 0.3
	// A budget of schedules makes as many sweeps as the root of how often it holds schedulesPerSweep.
	schedulesPerSweep = 60_000
	// Less is not worth a sweep, and more is not planned for.
	leastSchedules, mostSchedules = 10, 1e7
	// Dividing a schedule into parts and joining them takes about as long as so many schedules.
	joiningSchedules = 100
)

var (
	shakenSizes = sizes{each: 300, least: 700, most: 5000}
	bredSizes   = sizes{each: 8, least: 120, most: 300}
)
