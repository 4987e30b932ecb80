using StorageHeater.Client;
using StorageHeater.Packer;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>
/// Decides what is written to a board. The firmware is deployed only onto a runtime that fits it, and until then the old firmware
/// stays in the flash, where it runs again once its own runtime is back.
/// </summary>
internal sealed class Flasher
{
    private const int DeployTries = 3;

    private readonly Nanoff nanoff;
    private readonly NanoffCommands commands;
    private readonly RuntimeReader reader;
    private readonly FlashRequest request;
    private readonly ImageManifest manifest;
    private readonly TextWriter progress;
    private readonly Func<string, bool>? ask;
    private bool eraseHasBegun;

    /// <param name="ask">Puts a question to the user; null if there is no terminal.</param>
    public Flasher(Nanoff nanoff, FlashRequest request, ImageManifest manifest, TextWriter progress, Func<string, bool>? ask)
    {
        this.nanoff = nanoff;
        this.request = request;
        this.manifest = manifest;
        this.progress = progress;
        this.ask = ask;
        commands = new NanoffCommands(nanoff.UsesVerbs(), request.Port);
        reader = new RuntimeReader(nanoff, commands, request.Port);
    }

    public void Flash()
    {
        (BoardRuntime? old, string? doubt) = reader.Read();
        if (old is not null && CanKeep(old))
        {
            progress.WriteLine($"The board's runtime {old.Name} fits, and is kept.");
            Deploy();
            return;
        }

        string version = ChooseVersion(old);
        if (old is not null)
        {
            RequireConsent(WhyReplace(old), version);
        }
        else if (doubt is not null)
        {
            RequireConsent($"The board may hold a runtime, but it could not be read. {doubt} A reset of the board may help.", version);
        }
        else
        {
            progress.WriteLine("No runtime answers, so the board is taken to be blank.");
        }

        if (request.MassErase && old is not null && !(old.Fits(manifest) && version == old.Version))
        {
            // An erase cannot be taken back, and this runtime may not fit.
            progress.WriteLine("The runtime is tried first. The flash is erased only if it fits.");
            version = InstallFitting(version, old, massErase: false).Version ?? version;
        }

        InstallFitting(version, old, request.MassErase);
        Deploy();
    }

    private BoardRuntime InstallFitting(string version, BoardRuntime? old, bool massErase)
    {
        Install(version, old, massErase);
        BoardRuntime installed = ReadInstalled(old);
        if (installed.Fits(manifest))
        {
            return installed;
        }

        string outcome = GoBack(old, installed);
        throw new BoardException(
            $"Nothing was deployed, because runtime {installed.Name} does not fit this image: {installed.DescribeMisfits(manifest)}. "
            + $"The image needs a runtime of {manifest.OldestRuntime} or later, but not one whose checksums have moved on since. "
            + $"Choose one with --runtime VERSION (`{NanoffCommands.Show(commands.ListRuntimes())}` lists the recent ones), "
            + $"or update the packages and build again.\n{outcome}");
    }

    /// <summary>The manifest's pin says what to install. Only the flag can turn down a runtime that fits.</summary>
    private bool CanKeep(BoardRuntime old) =>
        !request.MassErase && old.Fits(manifest) && (request.Runtime is null || request.Runtime == old.Version);

    private string ChooseVersion(BoardRuntime? old)
    {
        if (request.Runtime is not null)
        {
            return request.Runtime;
        }

        if (old?.Version is not null && old.Fits(manifest))
        {
            // A mass erase. This one is known to fit, and the newest may not.
            return old.Version;
        }

        return manifest.Runtime ?? RuntimeVersion.Newest;
    }

    private string WhyReplace(BoardRuntime old) => old.Fits(manifest)
        ? $"The board's runtime {old.Name} fits this image, but --runtime names another."
        : $"The board's runtime {old.Name} does not fit this image: {old.DescribeMisfits(manifest)}.";

    private void RequireConsent(string situation, string version)
    {
        if (request.ReplaceRuntime || request.MassErase)
        {
            return;
        }

        if (ask is null)
        {
            throw new BoardException($"{situation} Nothing was changed. To replace the runtime, add --replace-runtime.");
        }

        if (!ask($"{situation}\nThe firmware that is on the board may not run on another. Replace the runtime ({version})?"))
        {
            throw new BoardException("The runtime was not replaced. Nothing was changed.");
        }
    }

    private void Install(string version, BoardRuntime? old, bool massErase)
    {
        if (old is not null)
        {
            // Said first, in case this program is interrupted.
            progress.WriteLine($"The board came with runtime {old.Name}. Note that, in case you need to go back.");
        }

        progress.WriteLine($"Installing the runtime ({version}). nanoff prints little while it downloads and writes; leave the board connected.");
        eraseHasBegun = massErase;
        NanoffResult result = nanoff.Write(commands.InstallRuntime(version, massErase));
        if (result.Succeeded)
        {
            return;
        }

        if (result.WroteNothing)
        {
            // nanoff stops the board before it downloads, and does not start it again.
            throw new BoardException($"{result.Explanation} That command wrote nothing. Reset the board, which may be waiting in its bootloader, and run this again.");
        }

        throw new BoardException($"{result.Explanation} The runtime may be half written: run this again.\n{WayBack(old)}");
    }

    private BoardRuntime ReadInstalled(BoardRuntime? old)
    {
        string? doubt;
        try
        {
            (BoardRuntime? installed, doubt) = reader.Read();
            if (installed is not null)
            {
                return installed;
            }
        }
        catch (BoardException portTrouble)
        {
            doubt = portTrouble.Message;
        }

        // A board whose BOOT was held stays in its bootloader, so this is no reason to undo the work.
        throw new BoardException(
            $"The runtime was installed, but does not answer. {doubt ?? "The board may be waiting in its bootloader."} Reset the board, and run this again.\n{WayBack(old)}");
    }

    /// <summary>Puts the old runtime back under the old firmware, if it can, and says how the board is left.</summary>
    private string GoBack(BoardRuntime? old, BoardRuntime installed)
    {
        if (old?.Version is null || eraseHasBegun)
        {
            return WayBack(old);
        }

        if (old.Version == installed.Version)
        {
            // An earlier run may have put this one there, and broken off before it could go back.
            return $"The board had runtime {old.Version} before, too. If it no longer heats, an earlier run replaced its runtime.\n{WayBack(null)}";
        }

        progress.WriteLine($"Runtime {installed.Name} does not fit. Putting {old.Version} back.");
        NanoffResult result = nanoff.Write(commands.InstallRuntime(old.Version, massErase: false));
        if (!result.Succeeded)
        {
            return $"The old runtime could not be put back, so the board does not heat: {result.Explanation}\n{WayBack(old)}";
        }

        return $"Runtime {old.Version} is back, and the old firmware is untouched. Reset the board, and check it with: heaterctl status";
    }

    private string WayBack(BoardRuntime? old)
    {
        string version = old?.Version ?? "VERSION";
        if (eraseHasBegun)
        {
            return $"The mass erase takes the old firmware too. To get back, flash the image that the board had, with: --runtime {version} --replace-runtime";
        }

        return $"Any firmware that the board had is still in its flash. To get back to it, install the runtime that it ran on, with {Nanoff.RollForward} set: "
            + NanoffCommands.Show(commands.InstallRuntime(version, massErase: false));
    }

    private void Deploy()
    {
        // The old firmware is erased first, so giving up at the first failure would leave none.
        for (int attempt = 1; ; attempt++)
        {
            NanoffResult result = nanoff.Write(commands.Deploy(request.ImagePath));
            if (result.Succeeded)
            {
                return;
            }

            if (attempt == DeployTries)
            {
                throw new BoardException($"{result.Explanation} The board may now hold no firmware, and then it does not heat. Reset it, and run this again.");
            }
        }
    }
}
