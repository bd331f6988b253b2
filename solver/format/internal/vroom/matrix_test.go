package vroom

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

// atOneIndex has a vehicle at index 0, and all its jobs at index 1.
func atOneIndex(jobs int, durations string) string {
	list := make([]string, jobs)
	for i := range list {
		list[i] = fmt.Sprintf(`{"id":%d,"location_index":1}`, i)
	}
	const problem = `{"vehicles":[{"id":1,"start_index":0,"end_index":0}],"jobs":[%s],"matrix":%s}`
	return fmt.Sprintf(problem, strings.Join(list, ","), durations)
}

func TestJobsAtOneIndexShareARowWhereThatChangesNothing(t *testing.T) {
	for _, c := range []struct {
		durations  string
		back, stay float64
		rows       int
	}{
		{durations: "[[0,60],[70,0]]", back: 70, rows: 2},
		{durations: "[[0,60],[70,5]]", back: 70, stay: 5, rows: 1201},
		{durations: "[[0,60],[4294967295,0]]", back: 4294967295, rows: 1201},
	} {
		travel := read(t, atOneIndex(1200, c.durations)).Travel
		for _, matrix := range [][][]float64{travel.Durations, travel.Distances} {
			rows := map[*float64]bool{}
			for _, row := range matrix {
				rows[&row[0]] = true
			}
			isRight := matrix[0][9] == 60 && matrix[9][0] == c.back && matrix[9][1] == c.stay && matrix[9][9] == 0
			if len(rows) != c.rows || !isRight {
				t.Errorf("%s has %d rows, and the tenth begins %v", c.durations, len(rows), matrix[9][:10])
			}
		}
	}
}

func TestAHugeMatrixIsNotMadeFromATinyOne(t *testing.T) {
	_, err := readProblem(atOneIndex(5000, "[[0,60],[60,0]]"))
	formattest.Refused(t, err, "5001 jobs and depots share 2 of its indexes")
	formattest.Refused(t, err, "merge jobs that have one location_index")
}

func TestEachVehicleFindsItsDepotAndTypeInOneStep(t *testing.T) {
	const count = 2000
	vehicles := make([]string, count)
	for i := range vehicles {
		vehicles[i] = fmt.Sprintf(`{"id":%d,"start":[1,%g]}`, i, float64(i)/100)
	}
	text := `{"jobs":[{"id":1,"location":[1,1]}],"vehicles":[` + strings.Join(vehicles, ",") + "]}"
	if allocations := testing.AllocsPerRun(1, func() { read(t, text) }); allocations > 100*count {
		t.Errorf("it takes %.0f allocations", allocations)
	}
}
