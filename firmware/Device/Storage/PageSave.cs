using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Text;
using StorageHeater.Device.Journal;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Storage;

/// <summary>
/// Closes the log's open page into a file, a slice at a time. The file holds the page's number, its latest time, the rows and a
/// CRC. It replaces a page that is no longer shown, and counts only once the history says so. So a power cut spoils nothing.
/// </summary>
internal sealed class PageSave
{
    public const int LatestAt = 4;
    public const int HeaderBytes = 8;

    public bool Succeeded;

    private readonly IStreamingFlash flash;
    private readonly Log log;
    private IFlashWriter? file;
    private int sentBytes;
    private int crc = Crc32.Start;

    public PageSave(IStreamingFlash flash, Log log)
    {
        this.flash = flash;
        this.log = log;
        log.BeginClosing();
    }

    public static string NameOf(int page) => "log." + Format.Integer(page % Log.PageFiles);

    public bool Step()
    {
        try
        {
            if (file == null)
            {
                file = flash.Create(NameOf(log.ClosedPages));
                SendWord(log.ClosedPages);
                SendWord(LatestTimeWord());
                return false;
            }

            if (sentBytes < log.ClosingBytes)
            {
                int count = Numbers.Min(RecordSave.SendBytes, log.ClosingBytes - sentBytes);
                Send(log.Rows, sentBytes, count);
                sentBytes += count;
                return false;
            }

            SendWord(crc);
            IFlashWriter written = file;
            file = null;
            written.Close();
            Succeeded = true;
            log.EndClosing(isInFlash: true);
        }
        catch (Exception)
        {
            Abandon();
        }

        return true;
    }

    /// <summary>The page stays open.</summary>
    public void Abandon()
    {
        log.EndClosing(isInFlash: false);
        try
        {
            file?.Close();
        }
        catch (Exception)
        {
            // There is nothing more to lose.
        }
    }

    private int LatestTimeWord()
    {
        byte[] rows = log.Rows;
        int latest = int.MinValue;
        for (int at = 0; at < log.ClosingBytes; at += rows[at + LogRow.WordsAt] * LogRow.WordBytes)
        {
            latest = Numbers.Max(latest, BitConverter.ToInt32(rows, at + LogRow.TimeAt));
        }

        return latest;
    }

    private void SendWord(int word) => Send(BitConverter.GetBytes(word), 0, LogRow.WordBytes);

    private void Send(byte[] bytes, int offset, int count)
    {
        file!.Write(bytes, offset, count);
        crc = Crc32.Add(crc, bytes, offset, offset + count);
    }
}
