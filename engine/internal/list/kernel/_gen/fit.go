package main

import (
	. "github.com/mmcloughlin/avo/build"
)

// fit writes the search alone, for requests that share one profile.
func fit(set instructionSet, p placement) {
	TEXT("fit"+set.name(), NOSPLIT, "func(b, requests *struct{}, count int)")
	batch, request, count := Load(Param("b"), GP64()), Load(Param("requests"), GP64()), Load(Param("count"), GP64())
	lane, left := load64(field(batch, "batch_firstLane")), AllocLocal(8)
	MOVQ(count, left)
	set.setUp()

	next := here("request")
	a := activity{batch, lane, recordOf(batch, field(request, "Request_Activity")), load64(field(lane, "lane_profile"))}
	t := load32(field(request, "Request_Start"))
	MOVQ(t, field(lane, "lane_earliest"))
	p.search(a, t, freeFrom(set, p, a, t))
	MOVL(t.As32(), field(request, "Request_Start"))
	LEAQ(field(request, "Request__size"), request)
	DECQ(left)
	JNE(next)
	finishFunction()
}
