package model

import (
	"math"
	"testing"
	"time"
)

func TestDistancesAreRounded(t *testing.T) {
	p := valid()
	for rule, want := range map[Rounding]float64{"": 1.26, Nearest: 1, DownToTenth: 1.2} {
		p.Travel.Rounding = rule
		if got := p.Roads().Distance(0, 1); got != want {
			t.Errorf("rounding %q gives %v, want %v", rule, got, want)
		}
	}
}

func TestAClosedRoadIsDrivenRoundInOneDirection(t *testing.T) {
	p := valid()
	p.Travel = Travel{Closed: []Road{{From: 0, To: 2}}, Speed: 60}
	roads := p.Roads()
	distance := roads.Distance(0, 2)
	took := roads.Time(0, 2)
	if math.Abs(distance-6.26) > 1e-9 || took != 375600*time.Millisecond {
		t.Errorf("the way round a closed road is %v long and takes %v", distance, took)
	}
	if roads.Closed(2, 0) || roads.Closed(0, OpenEnd) {
		t.Error("another road is closed")
	}
}

func TestGreatCirclesAlongTheEquatorAndAcrossTheDateLine(t *testing.T) {
	for _, degrees := range []float64{0.001, 1, 3.6, 3.7, 90} {
		west := (&Geo{Lon: 180 - degrees/2}).vector()
		east := (&Geo{Lon: degrees/2 - 180}).vector()
		if got := greatCircle(&west, &east); math.Abs(got-earthRadiusKm*degrees*math.Pi/180) > 1e-9 {
			t.Errorf("%v degrees are %v km", degrees, got)
		}
	}
}
