using System.Runtime.InteropServices;
using Lane.Agents.Running;

namespace Lane.Tui.Screen;

/// <summary>The person's terminal, as a whole screen. It is put back on disposal, on a signal and on a crash. The numbers are Linux's.</summary>
internal sealed partial class Tty : IDisposable
{
    private const int AfterOutput = 1;
    private const int SigTstp = 20;
    private const int SigWinch = 28;

    /// <summary>Where a <c>termios</c> has its local flags, and its keys for interrupting and quitting.</summary>
    private const int LocalFlags = 12, InterruptKey = 17, QuitKey = 18;
    private const byte SignalsWithoutFlushing = 0x81;

    private readonly byte[] modes = new byte[Libc.OpaqueBytes];
    private readonly Lock gate = new();
    private readonly Stream output;
    private readonly Mailbox mail;
    private readonly Action redraw;
    private readonly PosixSignalRegistration[] signals;
    private PosixSignalRegistration suspension;
    private bool isTaken;
    private volatile bool isLent;
    private volatile int exitCode;

    /// <summary>Takes the screen.</summary>
    /// <param name="output">Standard output.</param>
    /// <param name="mail">Reaches the drawing thread.</param>
    /// <param name="redraw">Called on that thread when the screen has lost what it showed.</param>
    public Tty(Stream output, Mailbox mail, Action redraw)
    {
        (this.output, this.mail, this.redraw) = (output, mail, redraw);
        _ = Libc.GetModes(OwnTerminal.Keys, modes);
        signals =
        [
            Ending(PosixSignal.SIGHUP, 1), Ending(PosixSignal.SIGINT, 2), Ending(PosixSignal.SIGQUIT, 3), Ending(PosixSignal.SIGTERM, 15),
            On(SigWinch, redraw), On(Libc.SigCont, Take),
        ];
        suspension = On(SigTstp, Suspend);
        AppDomain.CurrentDomain.UnhandledException += OnCrash;
        Take();

        // The Linux console would print the question.
        Write(Environment.GetEnvironmentVariable("TERM") is "linux" ? "" : "\e]11;?\e\\");
    }

    /// <summary>What a shell would report, once a signal has asked lane to end. Until then, 0.</summary>
    public int ExitCode => exitCode;

    public void Write(string text)
    {
        lock (gate)
        {
            try
            {
                output.Write(Encoding.UTF8.GetBytes(isTaken ? text : ""));
            }
            catch (IOException)
            {
                // The terminal has gone, which reading from it will tell.
            }
        }
    }

    /// <summary>Gives the terminal, as the shell had it, to something such as an editor.</summary>
    public void Lend(Action use)
    {
        GiveBack();
        suspension.Dispose();
        isLent = true;
        try
        {
            use();
        }
        finally
        {
            isLent = false;
            suspension = On(SigTstp, Suspend);
            Take();
        }
    }

    public void Dispose()
    {
        GiveBack();
        isLent = true;
        AppDomain.CurrentDomain.UnhandledException -= OnCrash;
        Array.ForEach([.. signals, suspension], signal => signal.Dispose());
    }

    [LibraryImport("libc", EntryPoint = "raise")]
    private static partial int Raise(int signal);

    [LibraryImport("libc", EntryPoint = "tcgetpgrp")]
    private static partial int ForegroundGroup(int descriptor);

    [LibraryImport("libc", EntryPoint = "getpgrp")]
    private static partial int OwnGroup();

    private void Take()
    {
        if (isLent)
        {
            return;
        }

        // Ctrl-Z stays a signal, so that it also stops a wrapper such as git. Ctrl-C is a key, so that it kills no git in the middle of a write.
        var raw = (byte[])modes.Clone();
        Libc.MakeRaw(raw);
        raw[LocalFlags] |= SignalsWithoutFlushing;
        raw[InterruptKey] = raw[QuitKey] = 0;
        _ = Libc.SetModes(OwnTerminal.Keys, AfterOutput, raw);
        lock (gate)
        {
            var screen = isTaken ? "" : "\e[?1049h";
            isTaken = true;
            Write(screen + "\e[?7l\e[?25l\e[?2004h\e[?1000h\e[?1006h");
        }

        redraw();
    }

    private void GiveBack()
    {
        lock (gate)
        {
            Write("\e[0m\e[?1006l\e[?1000l\e[?2004l\e[?7h\e[?25h\e[?1049l");

            // If a wrapper stopped first, the shell already has the terminal and has set its own modes.
            if (isTaken && (ForegroundGroup(OwnTerminal.Keys) is var group && (group < 0 || group == OwnGroup())))
            {
                _ = Libc.SetModes(OwnTerminal.Keys, AfterOutput, modes);
            }

            isTaken = false;
        }
    }

    private void Suspend()
    {
        if (!isLent)
        {
            Lend(() => _ = Raise(SigTstp));
        }
    }

    private void OnCrash(object sender, UnhandledExceptionEventArgs crash) => GiveBack();

    private PosixSignalRegistration On(int signal, Action action) => PosixSignalRegistration.Create((PosixSignal)signal, context =>
    {
        context.Cancel = true;
        mail.Post(action);
    });

    /// <summary>The first signal asks to end in good order, and a second ends lane at once. Ctrl-C at an editor is the editor's.</summary>
    private PosixSignalRegistration Ending(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
    {
        if (isLent && signal is PosixSignal.SIGINT or PosixSignal.SIGQUIT)
        {
            context.Cancel = true;
            return;
        }

        // A closing terminal may send its hangup twice.
        context.Cancel = exitCode == 0 || signal == PosixSignal.SIGHUP;
        exitCode = 128 + number;
        mail.Post(redraw);
        if (!context.Cancel)
        {
            GiveBack();
        }
    });
}
