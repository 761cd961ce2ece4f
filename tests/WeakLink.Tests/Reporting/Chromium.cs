using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace WeakLink.Tests.Reporting;

/// <summary>One tab of a headless Chromium, driven by the DevTools protocol. It starts with the first page.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Flags =
    [
        "--headless", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync",
        "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--remote-debugging-port=0", "--window-size=1100,1400",
    ];

    private readonly Scratch profile = new();
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly List<JsonElement> events = [];
    private Process process;
    private string session;
    private int calls;

    /// <summary>The exceptions, console errors and refused loads of the open page.</summary>
    public IEnumerable<string> Faults => Events("Runtime.exceptionThrown")
        .Concat(Events("Log.entryAdded").Where(entry => entry.GetProperty("entry").GetProperty("level").GetString() == "error"))
        .Concat(Events("Runtime.consoleAPICalled").Where(call => call.GetProperty("type").GetString() == "error"))
        .Select(fault => fault.ToString());

    /// <summary>The addresses that the open page has asked for, itself included.</summary>
    public IEnumerable<string> Requests =>
        Events("Network.requestWillBeSent").Select(sent => sent.GetProperty("request").GetProperty("url").GetString());

    /// <summary>Opens a report, and waits for its 3D view.</summary>
    public async Task Open(string path, bool webGl = true)
    {
        await Start();
        string script = webGl ? "" : """
            const getContext = HTMLCanvasElement.prototype.getContext;
            HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
                return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
            };
            """;
        JsonElement added = await Call("Page.addScriptToEvaluateOnNewDocument", new { source = script });
        events.Clear();
        await Call("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!Events("Page.loadEventFired").Any())
        {
            events.Add(await Receive());
        }

        await Call("Page.removeScriptToEvaluateOnNewDocument", new { identifier = added.GetProperty("identifier").GetString() });
        await Evaluate("""new Promise(done => setInterval(() => "ready" in document.body.dataset && done(true), 20))""");
    }

    public async Task<JsonElement> Evaluate(string expression)
    {
        JsonElement answer = await Call("Runtime.evaluate", new { expression, awaitPromise = true, returnByValue = true });
        Assert.False(answer.TryGetProperty("exceptionDetails", out JsonElement details), $"{details}");
        return answer.GetProperty("result").TryGetProperty("value", out JsonElement value) ? value : default;
    }

    /// <summary>The text that is shown in the first match of a selector.</summary>
    public async Task<string> Text(string selector) =>
        (await Evaluate($"document.querySelector('{selector}').innerText")).GetString();

    /// <summary>Sets a control as a user does.</summary>
    public Task Choose(string id, string value) => Evaluate($$"""
        (control => {
            control.value = "{{value}}";
            for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind));
        })(document.getElementById("{{id}}"))
        """);

    /// <summary>Presses the left button at one place and lets it go at another: a click, if they are the same.</summary>
    public async Task Drag((double X, double Y) from, (double X, double Y) to)
    {
        foreach (var (type, at) in new[] { ("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to) })
        {
            await Call("Input.dispatchMouseEvent",
                new { type, x = at.X, y = at.Y, button = "left", buttons = 1, clickCount = 1 });
        }
    }

    public async Task<JsonElement> Call(string method, object arguments = null)
    {
        var message =
            new Dictionary<string, object> { ["id"] = ++calls, ["method"] = method, ["params"] = arguments ?? new { } };
        if (session is not null)
        {
            message["sessionId"] = session;
        }

        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, true, default);
        JsonElement answer;
        while (!(answer = await Receive()).TryGetProperty("id", out JsonElement id) || id.GetInt32() != calls)
        {
            events.Add(answer);
        }

        Assert.True(answer.TryGetProperty("result", out JsonElement result), $"{method}: {answer}");
        return result;
    }

    public async ValueTask DisposeAsync()
    {
        if (process is not null)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
            process.Dispose();
        }

        socket.Dispose();
        profile.Dispose();
    }

    private IEnumerable<JsonElement> Events(string method) =>
        events.Where(one => one.TryGetProperty("method", out JsonElement name) && name.GetString() == method)
            .Select(one => one.GetProperty("params"));

    private async Task Start()
    {
        if (process is not null)
        {
            return;
        }

        string[] asRoot = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : [];
        var start = new ProcessStartInfo(Workspace.Program("chromium"), [.. Flags, .. asRoot,
            $"--user-data-dir={profile.Folder}", "about:blank"])
        { RedirectStandardError = true };
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        process = Process.Start(start);
        process.ErrorDataReceived += (_, line) =>
            _ = line.Data is null ? address.TrySetException(new IOException("Chromium ended"))
            : line.Data.Split("DevTools listening on ") is [_, var url] && address.TrySetResult(url);
        process.BeginErrorReadLine();
        await socket.ConnectAsync(new Uri(await address.Task.WaitAsync(TimeSpan.FromMinutes(5))), default);
        string targetId = (await Call("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId").GetString();
        session = (await Call("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString();
        foreach (string domain in new[] { "Page", "Runtime", "Log", "Network" })
        {
            await Call($"{domain}.enable");
        }
    }

    private async Task<JsonElement> Receive()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var whole = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer, patience.Token);
            whole.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);
        return JsonDocument.Parse(whole.ToArray()).RootElement;
    }
}
