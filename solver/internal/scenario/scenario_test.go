package scenario

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func problem(u model.Uncertainty, chances ...float64) *model.Problem {
	p := &model.Problem{Uncertainty: u}
	for i := range chances {
		p.Customers = append(p.Customers, model.Customer{Name: fmt.Sprint(i), Probability: &chances[i]})
	}
	return p
}

// dayOf takes a bit for each customer, the first lowest.
func dayOf(present uint64, weight float64) Scenario {
	return Scenario{present: []uint64{present}, Weight: weight}
}

func spell(days []Scenario) (text string) {
	for _, day := range days {
		text += fmt.Sprintf("%04b:%.2f ", day.present[0], day.Weight)
	}
	return text
}

func TestCustomersAreDrawnWithTheirProbability(t *testing.T) {
	chances := []float64{0, 0.2, 0.7, 1}
	days := Sample(problem(model.Uncertainty{}, chances...), 5000, 1, 0)
	for i, chance := range chances {
		share := 0.0
		for _, day := range days {
			if day.Has(i) {
				share += day.Weight
			}
		}
		if math.Abs(share-chance) > 0.02*math.Sqrt(4*chance*(1-chance))+1e-9 {
			t.Errorf("a chance of %v is drawn on %v of days", chance, share)
		}
	}
}

func TestReductionGivesTheCheapestDayToItsNearest(t *testing.T) {
	days := []Scenario{dayOf(0b0000, 0.4), dayOf(0b0001, 0.15), dayOf(0b1111, 0.1), dayOf(0b0011, 0.35)}
	// 0.1 × √2 is less than 0.15 × 1.
	if got, want := spell(reduce(days, 3)), "0000:0.40 0001:0.15 0011:0.45 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Stored plans are verified against these days, so this may never change.
func TestSampledDaysStayTheSame(t *testing.T) {
	p := problem(model.Uncertainty{Method: model.Sampled, Samples: 100, Scenarios: 4, Seed: 7}, 0.5, 0.3, 0.9, 0.6)
	if got, want := spell(Of(p)), "1111:0.38 0101:0.18 1100:0.26 0100:0.18 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEqualPastDaysMerge(t *testing.T) {
	days := []model.Day{{Present: []string{"0", "2"}}, {}, {Present: []string{"2", "0"}}, {Present: []string{"1"}}}
	p := problem(model.Uncertainty{Method: model.History, Days: days}, 1, 1, 1)
	if got, want := spell(Of(p)), "0101:0.50 0000:0.25 0010:0.25 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestADayHoldsMoreCustomersThanOneWord(t *testing.T) {
	days := []model.Day{{Present: []string{"63", "64"}}, {Present: []string{"63"}}}
	p := problem(model.Uncertainty{Method: model.History, Days: days}, make([]float64, 65)...)
	got := Of(p)
	if len(got) != 2 || !got[0].Has(63) || !got[0].Has(64) || got[0].Has(0) || got[1].Has(64) {
		t.Errorf("got %+v", got)
	}
}

func TestTheExactMethodHasNoDays(t *testing.T) {
	if days := Of(problem(model.Uncertainty{}, 0.5)); days != nil {
		t.Errorf("got %+v", days)
	}
}

// dropOne is a step of the reduction that works every distance out afresh.
func dropOne(days []Scenario) []Scenario {
	var cheapest, heir int
	least := math.Inf(1)
	for i := range days {
		for j := range days {
			loss := days[i].Weight * math.Sqrt(float64(differences(&days[i], &days[j])))
			if i != j && loss < least {
				cheapest = i
				heir = j
				least = loss
			}
		}
	}
	days[heir].Weight += days[cheapest].Weight
	return slices.Delete(days, cheapest, cheapest+1)
}

func TestReductionEqualsAPlainRecomputation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dropped := 0
	for seed := range uint64(200) {
		p := problem(model.Uncertainty{}, 0.5, 0.5, 0.2, 0.9, random.Float64(), random.Float64())
		days := merge(Sample(p, 30, seed, 0))
		keep := 1 + random.IntN(10)
		want := slices.Clone(days)
		for len(want) > keep {
			want = dropOne(want)
			dropped++
		}
		if got := reduce(days, keep); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d gives %s, want %s", seed, spell(got), spell(want))
		}
	}
	if dropped == 0 {
		t.Error("no day was dropped")
	}
}
