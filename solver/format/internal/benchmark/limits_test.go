package benchmark

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

func TestAListedFleetHasLimits(t *testing.T) {
	const head = "TYPE: CVRP\nDIMENSION: 50000\nEDGE_WEIGHT_TYPE: EUC_2D\n"
	var nodes strings.Builder
	nodes.WriteString("NODE_COORD_SECTION\n" + numberedLines(50_000, "1 1"))
	nodes.WriteString("DEMAND_SECTION\n" + numberedLines(50_000, "0") + "DEPOT_SECTION\n1\n-1\nEOF\n")
	for want, section := range map[string]string{
		"lists more vehicles than the limit of 50000": "CAPACITY_SECTION\n" + numberedLines(50_001, "9"),
		"the vehicles times the nodes are over": "CAPACITY: 9\nVEHICLES_ALLOWED_CLIENTS_SECTION\n" +
			numberedLines(1000, "2"),
	} {
		_, err := ReadVRPLIB(head+section+nodes.String(), nil)
		formattest.Refused(t, err, want)
	}
}

func numberedLines(count int, rest string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintln(&text, i+1, rest)
	}
	return text.String()
}
