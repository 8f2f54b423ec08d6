package budget

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestWorkersGetEveryScheduleOnce(t *testing.T) {
	for schedules := range int64(20) {
		var sum int64
		for _, part := range (Budget{Schedules: schedules, Workers: 3}).Split() {
			if sum += part.Schedules; part.Schedules < max(schedules/3, 1) || part.Workers != 1 {
				t.Errorf("a worker gets %+v of %d", part, schedules)
			}
		}
		if sum != schedules {
			t.Errorf("the workers get %d of %d", sum, schedules)
		}
	}
}

func TestAShareIsOfWhatIsLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := Budget{Schedules: 110, Workers: 1, Began: time.Now(), Time: 3 * time.Second, Rate: 10}
		b.Spend(10)
		time.Sleep(time.Second)
		share := b.Share(0.29)
		if share.Schedules != 29 || share.TimeLeft().Round(time.Millisecond) != 580*time.Millisecond || b.Expected() != 20 {
			t.Errorf("%+v is no 29%% of %+v", share, b)
		}
		if time.Sleep(time.Second); !share.TimeUp() || b.TimeUp() {
			t.Error("only the share's time should be up")
		}
	})
	for schedules, want := range map[int64]int64{0: 0, 1: 1, Unlimited: Unlimited} {
		if got := (Budget{Schedules: schedules}).Share(0.1).Schedules; got != want {
			t.Errorf("a tenth of %d is %d, want %d", schedules, got, want)
		}
	}
}
