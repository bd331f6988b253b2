//go:build e2e

// Package e2e_test runs on the local cluster that make e2e starts.
package e2e_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	cluster  *testbed.Server
	must     = testbed.Must
	contains = testbed.Contains
)

const patience = 6 * time.Minute

func TestMain(m *testing.M) {
	// These tests delete pods and uninstall the chart, so no other cluster will do.
	path := os.Getenv("KUBECONFIG")
	if folder := os.Getenv("CLUSTER_DIR"); folder == "" || !strings.HasPrefix(path, folder) {
		log.Fatal("run these tests with make e2e")
	}
	config, err := clientcmd.BuildConfigFromFlags("", path)
	if err == nil {
		cluster, err = testbed.Connect(config)
	}
	if err != nil {
		log.Fatal(err)
	}
	cluster.Kubeconfig = path
	m.Run()
}

func namespace(t *testing.T) string {
	name := cluster.Namespace(t)
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(cluster.Kubectl(t, "", "get", "routingplans,jobs,pods,events", "-o", "wide", "-n", name))
		}
	})
	return name
}

// modest is a plan whose pods leave room for the other tests'.
func modest(namespace, name string, customers int, limit v1alpha1.Duration) *v1alpha1.RoutingPlan {
	plan := testbed.Plan(namespace, name, customers)
	plan.Spec.Search = v1alpha1.Search{TimeLimit: limit}
	plan.Spec.Pods.Resources.Requests = v1alpha1.ResourceList{
		CPU:    new(resource.MustParse("10m")),
		Memory: new(resource.MustParse("32Mi")),
	}
	return plan
}

func verified(t *testing.T, plan *v1alpha1.RoutingPlan) {
	t.Helper()
	cluster.Await(t, patience, plan, v1alpha1.ReasonSolved)
	verdict := cluster.Kubectl(t, "", "stowroute", "verify", "routingplan/"+plan.Name, "-n", plan.Namespace)
	contains(t, verdict, "is valid")
}

func pods(t *testing.T, namespace string) []corev1.Pod {
	var list corev1.PodList
	must(t, cluster.List(t.Context(), &list, client.InNamespace(namespace)))
	return list.Items
}

func awaitPod(t *testing.T, namespace, what string, holds func(*corev1.Pod) bool) (found *corev1.Pod) {
	t.Helper()
	testbed.Eventually(t, patience, func() error {
		for _, pod := range pods(t, namespace) {
			if holds(&pod) {
				found = &pod
				return nil
			}
		}
		return fmt.Errorf("no pod %s", what)
	})
	return found
}

func isRunning(pod *corev1.Pod) bool { return pod.Status.Phase == corev1.PodRunning }

func isLive(pod *corev1.Pod) bool { return isRunning(pod) && pod.DeletionTimestamp.IsZero() }

func logged(t *testing.T, pod *corev1.Pod, text string) bool {
	request := cluster.Clientset.CoreV1().Pods(pod.Namespace).GetLogs(pod.Name, &corev1.PodLogOptions{})
	logs, _ := request.DoRaw(t.Context())
	return strings.Contains(string(logs), text)
}

func awaitSearch(t *testing.T, namespace string) *corev1.Pod {
	t.Helper()
	return awaitPod(t, namespace, "searches", func(pod *corev1.Pod) bool { return logged(t, pod, "searching") })
}

func awaitResumption(t *testing.T, namespace string) {
	t.Helper()
	awaitPod(t, namespace, "resumes", func(pod *corev1.Pod) bool {
		return logged(t, pod, "resuming from the checkpoint")
	})
}
