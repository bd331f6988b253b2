package main

import (
	"context"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestTheCommandLineAndTheOperatorAgree(t *testing.T) {
	namespace := server.Namespace(t)
	in := func(args ...string) []string { return append(args, "--kubeconfig", server.Kubeconfig, "-n", namespace) }
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan int)
	go func() {
		ended <- execute(ctx, in("stowroute", "operator", "--worker-image=unused", "--watch-namespaces", namespace,
			"--metrics-bind-address=0", "--health-probe-bind-address=0"), nil, io.Discard, io.Discard)
	}()
	defer func() {
		stop()
		if <-ended != 0 {
			t.Error("the operator failed")
		}
	}()

	text := strings.Replace(content(t, sample("orders.yaml")), "timeLimit: 2s", "iterations: 3, workers: 2", 1)
	server.Kubectl(t, "", in("create", "configmap", "orders", "--from-file", sample("orders.csv"))...)
	server.Kubectl(t, text, in("apply", "-f", "-")...)
	plan := testbed.Plan(namespace, "orders", 1)
	server.Add(t, testbed.Dispatch(plan, "day", "Selby offices"))
	var jobs batchv1.JobList
	testbed.Eventually(t, time.Minute, func() error {
		must(t, server.List(ctx, &jobs, client.InNamespace(namespace)))
		if len(jobs.Items) == 0 {
			return io.EOF
		}
		return nil
	})
	for _, index := range []string{"0", "1"} {
		stowroute(t, 0, "", in("worker", "--run", jobs.Items[0].Name, "--index", index)...)
	}
	out, _ := stowroute(t, 0, "", in("watch", "dispatch/day")...)
	contains(t, out, "Solved")

	plan.Spec = v1alpha1.RoutingPlanSpec{}
	server.Await(t, time.Minute, plan, v1alpha1.ReasonSolved)
	_, local := solved(t, text, "-", sample("orders.csv"), "--iterations=3")
	if !reflect.DeepEqual(local.Plans[0].Status.Solution.Routes, plan.Status.Solution.Routes) {
		here := local.Plans[0].Status.Solution
		t.Errorf("here it costs %v, and in the cluster %v", here.Cost, plan.Status.Solution.Cost)
	}
	listing := server.Kubectl(t, "", in("get", "routingplans")...)
	contains(t, listing, "NAME     PHASE    EXPECTED COST   ROUTES   UNSERVED   AGE")
	stowroute(t, 0, server.Kubectl(t, "", in("get", "routingplans", "-o", "yaml")...), in("verify", "-")...)
	stowroute(t, 0, "", in("verify", "rp/orders", "dispatch.routing.stowroute.dev/day")...)

	file := testbed.Orders(namespace, "orders", "")
	server.Edit(t, file, func() {
		file.Data["orders.csv"] = strings.ReplaceAll(file.Data["orders.csv"], "York", "Hull")
	})
	page, warning := stowroute(t, 0, "", in("report", "routingplan/orders", "--output", "-")...)
	contains(t, warning, "the input has changed since the solve")
	contains(t, page, "York appliances")
}
