using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.AspNetCore.WebSockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Lane.Web;

/// <summary>Kestrel alone: with no host, container or router, it adds least to the program and reads no settings from the folder that it runs in.</summary>
internal sealed class WebServer : IHttpApplication<HttpContext>, IDisposable
{
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(30);

    private readonly WebSocketMiddleware pipeline;
    private KestrelServer? kestrel;

    public WebServer(ServerAddress address, RequestDelegate answer)
    {
        pipeline = new WebSocketMiddleware(answer, Options.Create(new Microsoft.AspNetCore.Builder.WebSocketOptions()), NullLoggerFactory.Instance);
        try
        {
            EndPoint = Listen(address.Host, address.Port ?? ServerAddress.UsualPort);
        }
        catch (LaneException error) when (error.Code == "port_in_use" && address.Port is null)
        {
            EndPoint = Listen(address.Host, 0);
        }
    }

    public IPEndPoint EndPoint { get; }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) => pipeline.Invoke(context);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    /// <summary>Takes no more requests, and lets those under way be answered.</summary>
    public void Dispose()
    {
        using var patience = new CancellationTokenSource(LongestStop);
        kestrel?.StopAsync(patience.Token).GetAwaiter().GetResult();
        kestrel?.Dispose();
    }

    private IPEndPoint Listen(IPAddress host, int port)
    {
        var options = new KestrelServerOptions { AddServerHeader = false, Limits = { MaxConcurrentConnections = 2_000, MaxConcurrentUpgradedConnections = 100 } };
        ListenOptions? bound = null;
        options.Listen(host, port, listen => (bound = listen).Protocols = HttpProtocols.Http1);
        kestrel?.Dispose();
        kestrel = new KestrelServer(Options.Create(options), new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance), NullLoggerFactory.Instance);
        try
        {
            kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
            return bound!.IPEndPoint!;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw error.InnerException is Microsoft.AspNetCore.Connections.AddressInUseException
                ? new LaneException(ErrorKind.Failed, "port_in_use", $"Port {port} is in use.", "Choose another with --port N, or any that is free with --port 0.", error)
                : new LaneException(ErrorKind.Failed, "cannot_listen", $"lane can't listen on {new IPEndPoint(host, port)}: {error.Message.TrimEnd('.')}.", "Choose another --port or --host.", error);
        }
    }
}
