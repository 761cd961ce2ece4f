using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using WeakLink.Tests.Remote;

namespace WeakLink.Tests.Studies;

/// <summary>A real Slurm with two nodes on loopback: its own folder, ports and munge key, none of the machine's.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly List<Process> daemons = [];
    private readonly string folder;

    private Cluster() => folder = Directory.CreateTempSubdirectory("weaklink-slurm").FullName;

    private Dictionary<string, string> Environment => new() { ["SLURM_CONF"] = $"{folder}/slurm.conf" };

    public static async Task<Cluster> Start()
    {
        Workspace.Require(OperatingSystem.IsLinux() && System.Environment.IsPrivilegedProcess,
            "needs to be root on Linux, to start Slurm");
        Array.ForEach(["mungekey", "munged", "slurmctld", "slurmd", "sbatch"], name => Workspace.Program(name));
        var cluster = new Cluster();
        try
        {
            await cluster.Boot();
            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    /// <summary>Runs one of Slurm's commands, or any other, with this cluster as its own.</summary>
    public Outcome Run(string program, params string[] arguments) => Workspace.Execute(program, folder, arguments, Environment);

    /// <summary>Makes the array task with this index hang as it starts, and waits until it does.</summary>
    public async Task Stall(int task)
    {
        File.WriteAllText($"{folder}/stall-{task}", "");
        await Served.Until(() => File.Exists($"{folder}/stalled"), () => $"task {task} to start");
        File.Delete($"{folder}/stall-{task}");
    }

    public void Dispose()
    {
        if (daemons.Count > 1)
        {
            Run("scancel", "--user=root");
            SpinWait.SpinUntil(() => Run("squeue", "--noheader").Output.Length == 0, TimeSpan.FromSeconds(30));
        }

        // The last to start is the first to go, so munged outlives those that need it.
        foreach (Process daemon in Enumerable.Reverse(daemons))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }

        Directory.Delete(folder, recursive: true);
    }

    private static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }

    private async Task Boot()
    {
        (string host, int[] ports) = (Dns.GetHostName().Split('.')[0], FreePorts(3));
        // Slurm listens on the address of the machine's name.
        Workspace.Require(Array.TrueForAll(await Dns.GetHostAddressesAsync(host), IPAddress.IsLoopback) || File.ReadLines(
            "/etc/hosts").Any(line =>
            line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is ["127.0.0.1", .. var names]
                && names.Contains(host)), "needs a host name that is loopback's, for Slurm");
        Array.ForEach(["state", "n1", "n2"], name => Directory.CreateDirectory($"{folder}/{name}"));
        File.WriteAllText($"{folder}/prolog",
            $"#!/bin/sh\nif [ -e {folder}/stall-$SLURM_ARRAY_TASK_ID ]; then touch {folder}/stalled; exec sleep 170; fi\n");
        Run("chmod", "755", folder, $"{folder}/prolog").Succeeded();
        File.WriteAllText($"{folder}/slurm.conf", $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={ports[0]}
            SlurmUser=root
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthInfo=socket={folder}/munge.sock
            StateSaveLocation={folder}/state
            SlurmdSpoolDir={folder}/%n
            SlurmctldPidFile={folder}/ctld.pid
            SlurmdPidFile={folder}/%n.pid
            TaskProlog={folder}/prolog
            KillWait=2
            MessageTimeout=60
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            NodeName=n1 NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[1]} CPUs=1
            NodeName=n2 NodeHostname={host} NodeAddr=127.0.0.1 Port={ports[2]} CPUs=1
            PartitionName=usual Nodes=n1,n2 Default=YES State=UP
            PartitionName=other Nodes=n1,n2 State=UP

            """);
        Run("mungekey", "-c", "-k", $"{folder}/munge.key").Succeeded();
        Launch("munged", "-F", $"--key-file={folder}/munge.key", $"--socket={folder}/munge.sock",
            $"--pid-file={folder}/munge.pid", $"--seed-file={folder}/munge.seed");
        await Served.Until(() => Path.Exists($"{folder}/munge.sock"), () => "munged");
        Launch("slurmctld", "-D");
        Launch("slurmd", "-D", "-N", "n1");
        Launch("slurmd", "-D", "-N", "n2");
        await Served.Until(() => Run("sinfo", "-h", "-t", "idle", "-p", "usual", "-o", "%D").Output.Trim() == "2", () =>
            "two idle nodes");
    }

    private void Launch(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            program, arguments)
        { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["SLURM_CONF"] = Environment["SLURM_CONF"];
        daemons.Add(Process.Start(start));
        daemons[^1].BeginOutputReadLine();
        daemons[^1].BeginErrorReadLine();
    }
}
