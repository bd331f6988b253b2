package spec_test

import (
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

const base = `
instance:
  from: {configMap: files, key: orders}
  depot: {point: [0, 0]}
  vehicles: [{name: truck}]
`

func resolve(t *testing.T, text string) (*spec.Input, error) {
	t.Helper()
	var s v1alpha1.RoutingPlanSpec
	testbed.Must(t, yaml.UnmarshalStrict([]byte(text), &s))
	return spec.Resolve(&s, func(string) (map[string][]byte, error) {
		return map[string][]byte{
			"orders": []byte("customer,x,y,weight\na,1,0,5\nb,2,0,6\n"), "more": []byte("customer,x,y,weight\na,1,0,5\nb,2,0,7\n"),
			"respelt": []byte("Kunde;x;y;Gewicht;Telefon\na;1,0;0;5;555 0100\nb;2;0;6;\n"),
			"priced":  []byte("customer,x,y,price\na,1,0,9.90\n"),
			"top":     []byte("0,1,2\n1,0"), "bottom": []byte(",x\n2,1,0\n"), "days": []byte("day,customer\n1,a\n2,b\n"),
		}, nil
	})
}

func TestInlineFieldsCompleteOrOverrideTheFile(t *testing.T) {
	in, err := resolve(t, base+"  customers: [{name: b, probability: 0, weight: 1}, {name: c, point: [3, 0]}]")
	testbed.Must(t, err)
	if c := in.Problem.Customers; len(c) != 3 || c[0].Weight != 5 || c[1].Weight != 1 || c[1].Point.X != 2 || in.Problem.Probability(1) != 0 || c[2].Name != "c" {
		t.Errorf("got %+v", c)
	}
}

func TestFilesAreJoinedAndInlined(t *testing.T) {
	in, err := resolve(t, base+`  travel: {distancesFrom: [{configMap: files, key: top}, {configMap: files, key: bottom}]}
uncertainty: {method: History, history: {from: {configMap: files, key: days}}}`)
	testbed.Must(t, err)
	again, err := spec.Resolve(&in.Spec, nil)
	testbed.Must(t, err)
	if p := again.Problem; p.Travel.Distances[2][0] != 2 || p.Travel.Closed[0] != (model.Road{From: 1, To: 2}) || len(p.Uncertainty.Days) != 2 {
		t.Errorf("got %+v", p)
	}
}

func TestTheHashCoversJustWhatAffectsTheAnswer(t *testing.T) {
	hash := func(text string) string {
		in, err := resolve(t, text)
		testbed.Must(t, err)
		return in.Hash
	}
	plain := hash(base + "search: {timeLimit: 1m}")
	for text, same := range map[string]bool{
		base + "search: {timeLimit: 60s, seed: 1, workers: 1, algorithm: Auto}\nuncertainty: {method: Exact}": true,
		base + "search: {timeLimit: 1m, parallelism: 1}\nsuspend: true\npods: {queueName: q}":                 true,
		strings.Replace(base, "files", "other", 1) + "search: {timeLimit: 1m}":                                true,
		strings.Replace(base, "orders", "more", 1) + "search: {timeLimit: 1m}":                                false,
		base + "search: {timeLimit: 1m, seed: 0}":                                                             false,
		base + "search: {timeLimit: 1m}\nloading: {rotation: true}":                                           false,
	} {
		if (hash(text) == plain) != same {
			t.Errorf("want the same hash: %t, for%s", same, text)
		}
	}
}

func TestFaultsAreLocatedInTheSpecAsGiven(t *testing.T) {
	for want, text := range map[string]string{
		"spec.instance.customers[0].weight: must be between":         "  customers: [{name: b, weight: -1}]",
		`spec.instance.customers[0].window.open: "8" is not a time`:  `  customers: [{name: b, window: {open: "8"}}]`,
		`spec.instance.travel.closed[0]: "z" is not a customer`:      "  travel: {closed: [{from: z}]}",
		"spec.search.workers: 257 workers are over the limit of 256": "search: {workers: 257}",
		"spec.search.eats.reaction: must be between 0 and 1":         "search: {algorithm: EATS, eats: {reaction: 2}}",
		"spec.uncertainty.history: is empty":                         "uncertainty: {method: History, history: {days: []}}",
		"spec.pods.labels: Invalid value":                            "pods: {labels: {a b: c}}",
		"Forbidden: a plan may not change how its pods are confined": "pods: {annotations: {container.apparmor.security.beta.kubernetes.io/worker: unconfined}}",
	} {
		if _, err := resolve(t, base+text); !spec.Invalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestMovedCountsCustomersOnAnotherRoute(t *testing.T) {
	in, err := resolve(t, base)
	testbed.Must(t, err)
	plan := func(text string) *model.Solution {
		s := &model.Solution{}
		for stops := range strings.FieldsSeq(text) {
			var route model.Route
			for _, name := range stops {
				route.Stops = append(route.Stops, model.Stop{Customer: string(name)})
			}
			s.Routes = append(s.Routes, route)
		}
		return s
	}
	for after, want := range map[string]int32{"fed cba": 0, "abz cdef": 1, "abcdef": 3, "a b c def": 2} {
		if answer, err := answer.For(in, plan(after), nil, plan("abc def")); err != nil || *answer.CustomersMoved != want {
			t.Errorf("%s: %+v, %v; want %d", after, answer, err, want)
		}
	}
}

func TestTheCurveKeepsItsEndsAndItsBound(t *testing.T) {
	var curve []v1alpha1.Improvement
	for i := range 1000 {
		curve = answer.ExtendCurve(curve, time.Duration(i)*time.Second, &model.Solution{ExpectedCost: float64(1000 - i)})
	}
	if len(curve) != answer.MostCurvePoints || curve[0].ExpectedCost != 1000 || curve[len(curve)-1].Seconds != 999 {
		t.Errorf("got %+v", curve)
	}
}

func TestATypeNamedLikeTheFilesKeepsItsLimits(t *testing.T) {
	const file = "DIMENSION: 2\nCAPACITY: 9\nDISTANCE: 70\nVEHICLES_FIXED_COST: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n"
	for want, own := range map[float64]*float64{70: nil, 30: new(30.0)} {
		s := &v1alpha1.RoutingPlanSpec{Instance: v1alpha1.Instance{
			From: &v1alpha1.Source{ConfigMap: "file"}, Vehicles: []v1alpha1.Vehicle{{Name: "truck", MaxDistance: own}},
		}}
		in, err := spec.Resolve(s, func(string) (map[string][]byte, error) { return map[string][]byte{"": []byte(file)}, nil })
		testbed.Must(t, err)
		if got := in.Problem.Vehicles[0]; got != (model.Vehicle{Name: "truck", Capacity: 9, FixedCost: 4, MaxDistance: want}) {
			t.Errorf("got %+v", got)
		}
	}
}
