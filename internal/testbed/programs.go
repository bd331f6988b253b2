package testbed

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Run runs kubectl or helm against the server, from the root of the repository.
// Its error holds what the program printed.
func (s *Server) Run(t testing.TB, program, stdin string, args ...string) (string, error) {
	t.Helper()
	folder, err := Tools(map[string]string{"kubectl": "kube", "helm": "tools"}[program], program)
	Must(t, err)
	var stderr strings.Builder
	cmd := exec.Command(filepath.Join(folder, program), args...)
	cmd.Dir = Path()
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Stderr = &stderr
	cache := filepath.Join(filepath.Dir(s.Kubeconfig), "kubectl-cache")
	cmd.Env = append(os.Environ(), "KUBECONFIG="+s.Kubeconfig, "KUBECACHEDIR="+cache)
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s%s", program, strings.Join(args, " "), err, out, &stderr)
	}
	return string(out), err
}

// Kubectl ends the test if kubectl fails.
func (s *Server) Kubectl(t testing.TB, stdin string, args ...string) string {
	t.Helper()
	out, err := s.Run(t, "kubectl", stdin, args...)
	Must(t, err)
	return out
}

// Helm ends the test if helm fails.
func (s *Server) Helm(t testing.TB, args ...string) string {
	t.Helper()
	out, err := s.Run(t, "helm", "", args...)
	Must(t, err)
	return out
}

// Contains fails the test unless the text has the part.
func Contains(t testing.TB, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("%q is missing from:\n%.2000s", part, text)
	}
}

// Content is what a file of the repository holds.
func Content(t testing.TB, path string) string {
	t.Helper()
	if !filepath.IsAbs(path) {
		path = Path(path)
	}
	data, err := os.ReadFile(path)
	Must(t, err)
	return string(data)
}
