Option Explicit

Private WithEvents mExcel As Application
Private mIsDescribed As Boolean

Private Sub Workbook_Open()
    Set mExcel = Application
End Sub

Private Sub mExcel_WorkbookOpen(ByVal Wb As Workbook)
    If Wb.IsAddin Then Exit Sub
    If CsIsUnbound(Wb) Then CsPress "opened", Wb
End Sub

' Excel refuses help for the function wizard until a workbook is on screen.
Private Sub mExcel_WorkbookActivate(ByVal Wb As Workbook)
    If mIsDescribed Then Exit Sub
    On Error GoTo finish
    CsDescribeAll
    mIsDescribed = True
finish:
    ThisWorkbook.Saved = True
End Sub
