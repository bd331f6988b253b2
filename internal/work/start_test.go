package work_test

import (
	"errors"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

var errUnreachable = errors.New("the API server is down")

// failing gives files of which none can be read.
func failing(err error) spec.Files {
	return func(string) (map[string][]byte, error) { return nil, err }
}

func TestASearchStartsFromWhatItsSpecNames(t *testing.T) {
	own := &v1alpha1.Solution{Cost: 1}
	souths := &v1alpha1.Solution{Cost: 2}
	find := func(name string) (*v1alpha1.Solution, error) {
		return map[string]*v1alpha1.Solution{"south": souths}[name], nil
	}
	for _, c := range []struct {
		start   v1alpha1.Start
		want    *v1alpha1.Solution
		wantErr error
	}{
		{want: own},
		{start: v1alpha1.Start{Fresh: true}},
		{start: v1alpha1.Start{Plan: "north"}, want: own},
		{start: v1alpha1.Start{Plan: "south"}, want: souths},
		{start: v1alpha1.Start{Plan: "east"}, wantErr: work.ErrNoStartYet},
	} {
		plan := &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: "north"}}
		plan.Spec.Search.Start = c.start
		plan.Status.Solution = own
		got, err := work.Start(plan, find, nil)
		if got != c.want || !errors.Is(err, c.wantErr) || work.MayHaveStart(plan) == c.start.Fresh {
			t.Errorf("%+v gives %+v, %v", c.start, got, err)
		}
	}
}

func TestOnlyALostSolutionIsDoneWithout(t *testing.T) {
	short := &v1alpha1.Solution{StoredIn: []string{"overflow"}}
	if got, err := work.ReadStart(short, failing(spec.ErrNoConfigMap)); got != short || err != nil {
		t.Errorf("with the whole lost, the start is %+v, %v", got, err)
	}
	if _, err := work.ReadStart(short, failing(errUnreachable)); !errors.Is(err, errUnreachable) {
		t.Errorf("with the whole out of reach, the error is %v", err)
	}
}
