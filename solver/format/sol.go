package format

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// WriteSol writes a solution in the .sol format of CVRPLIB, which numbers the
// customers from 1 in the order of the instance.
func WriteSol(w io.Writer, in *model.Instance, s *model.Solution) error {
	numbers := make(map[string]int, len(in.Customers))
	for i := range in.Customers {
		numbers[in.Customers[i].Name] = i + 1
	}
	var text strings.Builder
	for i, route := range s.Routes {
		fmt.Fprintf(&text, "Route #%d:", i+1)
		for _, stop := range route.Stops {
			fmt.Fprintf(&text, " %d", numbers[stop.Customer])
		}
		text.WriteByte('\n')
	}
	_, err := fmt.Fprintf(w, "%sCost %s\n", &text, strconv.FormatFloat(math.Round(s.Cost*1e6)/1e6, 'f', -1, 64))
	return err
}
