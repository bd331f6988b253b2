package testbed

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/solver/model"
)

// Largest is the manifest that bin/stowroute converts an order file of the most
// customers to. Its plan is named largest, and searches for 30 s.
func Largest(t testing.TB) string {
	var table strings.Builder
	table.WriteString("customer,x,y,weight,width,length\n")
	for _, c := range bench.Generate(model.MaxCustomers, 1).Customers {
		weight := c.Weight / float64(len(c.Items))
		for _, item := range c.Items {
			fmt.Fprintf(&table, "%s,%.4f,%.4f,%.0f,%v,%v\n",
				c.Name, c.Point.X, c.Point.Y, weight, item.Width, item.Length)
		}
	}
	path := filepath.Join(t.TempDir(), "largest.csv")
	Must(t, os.WriteFile(path, []byte(table.String()), 0o600))
	convert := exec.Command(Path("bin", "stowroute"), "convert", path,
		"--depot", "100,100", "--vehicle", "width=2.45,length=7.2,capacity=2500",
		"--loading", "SR", "--probability", "0.7", "--time-limit", "30s")
	manifest, err := convert.Output()
	Must(t, err)
	return string(manifest)
}
