package parallel

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestJobsShareTheCoresThatAreFree(t *testing.T) {
	cores := NewCores(3)
	cores.Take()
	var working, turns atomic.Int64
	cores.FanOut(5, func(int) {
		for range 100 {
			if now := working.Add(1); now > 2 {
				t.Errorf("%d jobs work on two cores", now)
			}
			runtime.Gosched()
			turns.Add(1)
			working.Add(-1)
			cores.Yield()
		}
	})
	if turns.Load() != 500 || len(cores) != 1 {
		t.Errorf("after %d turns, %d cores are taken", turns.Load(), len(cores))
	}
}

func TestAPanicOnAnyGoroutineReachesTheCaller(t *testing.T) {
	for at := range 3 {
		caught := Catch(func() {
			NewCores(1).FanOut(3, func(i int) {
				if i == at {
					panic("planted")
				}
			})
		})
		if caught == nil || caught.Value != "planted" {
			t.Errorf("from job %d: %v", at, caught)
		}
	}
}
